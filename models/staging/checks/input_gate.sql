{{ stop_on_errors(ref('input_issues')) }}
