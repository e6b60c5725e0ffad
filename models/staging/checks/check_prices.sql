-- A price that no index can use does not stop a build.
with prices as not materialized (
    select prices.* from {{ ref('stg_prices') }} as prices
    semi join {{ ref('bond_terms') }} as terms
        on prices.bond_id = terms.bond_id and prices.price_date <= coalesce(terms.due_date, {{ end_of_time() }})
)

{{ row_finding('error', 'out_of_range', 'prices', 'bond_id, price_date',
    'price {} is out of range. Give a clean price per 100, from 0 to 100000, or leave it blank.', ['price']) }}
from prices
where {{ is_out_of_range('price') }} or (price > 0 and price < 1e-9)

union all
{{ row_finding('error', 'out_of_range', 'prices', 'bond_id, price_date',
    'ask_price {} is out of range. Give a positive price per 100, or leave it blank.', ['ask_price']) }}
from prices
where {{ is_out_of_range('ask_price') }}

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

union all
{{ finding('warning', 'unlikely_figure', 'prices', "price_date, 'ask_price'",
    '{} ({} {}): ask_price is far from price, and looks like another unit or a spread (rows that day: {}).',
    ['arg_min(source_file, odd_ask_bond_id)', 'min(odd_ask_bond_id)', 'price_date', 'sum(odd_ask_count)'],
    day='price_date', bond='min(odd_ask_bond_id)') }}
from {{ ref('price_counts') }}
where odd_ask_count > 0 and price_date is not null
group by price_date

union all
{{ finding('warning', 'zero_price', 'prices', 'bond_id, max(price_date)',
    '{} ({} {}): price 0 is taken as no price, as the bond is not in default (days: {}, from {}). If it is worthless,
    add a default event, or set_price in overrides.',
    ['arg_max(source_file, (price_date, source_file))', 'bond_id', 'max(price_date)', 'count(distinct price_date)',
    'min(price_date)'], day='max(price_date)', bond='bond_id') }}
from {{ ref('zero_prices') }}
where is_blank
group by bond_id
