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
        and (
            analytics.is_wild
            or analytics.yield_to_worst_pct is null
            or (analytics.curve_key >= 0 and analytics.effective_duration is null)
        )
),

days as (
    select distinct unnest([as_of_date, closing_date]) as valuation_date from {{ ref('rebalances') }}
),

currencies as (
    select distinct currency from {{ ref('stg_yield_curves') }}
    semi join {{ ref('bonds') }} using (currency)
)

{{ finding('warning', 'unsolved_bond', 'prices', 'bond_id',
    'prices ({}): no yield or spread within bounds gives its price of {} on {}, so ours are left blank (days: {}).
    Check the price, the terms and the calls.',
    ['bond_id', 'arg_max(price, valuation_date)', 'max(valuation_date)', 'count(*)'],
    day='max(valuation_date)', bond='bond_id') }}
from unsolved
group by bond_id

union all
{{ finding('warning', 'stale_curve', 'yield_curves', 'currency, max(valuation_date)',
    'yield_curves ({}): there is no curve from the week up to {}, so no spreads are computed then (days like it: {},
    from {}). Add the curves.',
    ['currency', 'max(valuation_date)', 'count(*)', 'min(valuation_date)'], day='max(valuation_date)') }}
from days
cross join currencies
anti join {{ ref('curve_points') }} using (currency, valuation_date)
group by currency
