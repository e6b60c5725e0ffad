with unsolved as (
    select
        terms.bond_id,
        analytics.valuation_date,
        analytics.price
    from {{ ref('bond_analytics') }} as analytics
    inner join {{ ref('bond_terms') }} as terms on {{ terms_on('analytics.bond_key', 'analytics.valuation_date') }}
    where
        analytics.has_flows
        -- In its last days, any bond's yield is a rounding error over no time.
        and coalesce(terms.effective_maturity_date - analytics.valuation_date not between 0 and 7, true)
        and coalesce(terms.maturity_date - analytics.valuation_date > 7, true)
        and (
            analytics.is_wild
            or analytics.yield_to_worst_pct is null
            or (analytics.curve_key >= 0 and analytics.effective_duration is null)
        )
),

with_curves as (
    select bond_key, currency from {{ ref('bonds') }}
    semi join {{ ref('stg_yield_curves') }} using (currency)
),

without_curve as (
    select distinct with_curves.currency, valuations.valuation_date - valuations.age_days::integer as price_date
    from {{ ref('valuations') }} as valuations
    inner join with_curves on valuations.bond_key = with_curves.bond_key
    where valuations.curve_key is null and valuations.outstanding > 0
)

{{ finding('warning', 'unsolved_bond', 'prices', 'bond_id',
    'prices ({}): no yield or spread within bounds gives its price of {} on {}, so ours are left blank (days: {}).
    Check the price, the terms and the calls.',
    ['bond_id', 'arg_max(price, valuation_date)', 'max(valuation_date)', 'count(*)'],
    day='max(valuation_date)', bond='bond_id') }}
from unsolved
group by bond_id

union all
{{ finding('warning', 'stale_curve', 'yield_curves', 'currency, max(price_date)',
    'yield_curves ({}): there is no curve from the week up to {}, so prices of that day have no computed spreads (days
    like it: {}, from {}). Add the curves.',
    ['currency', 'max(price_date)', 'count(*)', 'min(price_date)'], day='max(price_date)') }}
from without_curve
group by currency
