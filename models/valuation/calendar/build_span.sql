-- Every calculation starts from this model, so none runs on input that has errors.
-- depends_on: {{ ref('input_gate') }}
select
    greatest(first_date, {{ date_setting('start_date') }}, date '1994-01-01') as first_date,
    last_date
from {{ ref('price_span') }}
