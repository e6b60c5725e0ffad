-- A price that no index can use does not stop a build.
with prices as not materialized (
    select prices.* from {{ ref('stg_prices') }} as prices
    semi join {{ ref('bond_terms') }} as terms
        on prices.bond_id = terms.bond_id and prices.price_date <= coalesce(terms.due_date, {{ end_of_time() }})
)

{{ row_finding('error', 'out_of_range', 'prices', 'bond_id, price_date',
    'price {} is out of range. Give a clean price per 100, from 0 to 100000, or leave it blank.', ['price']) }}
from prices
where price < 0 or price > 1e5 or (price > 0 and price < 1e-9)

union all
{{ row_finding('error', 'out_of_range', 'prices', 'bond_id, price_date',
    'ask_price {} is out of range. Give a positive price per 100, or leave it blank.', ['ask_price']) }}
from prices
where ask_price < 0 or ask_price > 1e5

union all
{{ row_finding('error', 'date_span', 'prices', 'bond_id, price_date',
    'price_date is outside the limits of 1950 to 2199. Correct it.') }}
from {{ ref('stg_prices') }}
where price_date < date '1950-01-01' or price_date > date '2199-12-31'

union all
{{ finding('error', 'date_span', 'prices', "'price_date'",
    'prices run from {} to {}, over the limit of 100 years. Correct the dates, or skip the rows with
    `where` in mapping.yml.',
    ['min(price_date)', 'max(price_date)']) }}
from {{ ref('price_counts') }}
having max(price_date) - min(price_date) > 36525
