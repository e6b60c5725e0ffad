{{ stop_on_errors(ref('check_intraday')) }}
