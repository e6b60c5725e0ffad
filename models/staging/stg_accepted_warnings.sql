select
    lower(check_name) as check_name,
    -- warnings_to_review.csv marks a key that a spreadsheet would take for a formula.
    regexp_replace(row_key, '^''(\s*[-=+@])', '\1') as row_key,
    warning_date,
    reason,
    min(source_file) as source_file
from {{ vendor_table('accepted_warnings') }}
group by all
