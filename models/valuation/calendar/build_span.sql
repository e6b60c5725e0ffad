-- Every calculation starts from this model, so none runs on input that has errors.
-- depends_on: {{ ref('input_gate') }}
select
    -- With closed days, the models look back only as far as the open ones need.
    coalesce(night.window_date, greatest(prices.first_date, {{ date_setting('start_date') }}, date '1994-01-01'))
        as first_date,
    prices.last_date,
    (
        select min(quotes.price_date) from {{ ref('stg_prices') }} as quotes
        where quotes.is_dirty and quotes.price_date > {{ closed_date() }}
    ) as first_dirty_date
from {{ ref('price_span') }} as prices
cross join {{ closed('night') }} as night
