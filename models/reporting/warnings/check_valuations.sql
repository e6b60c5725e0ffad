{#- A call is live if it can come within these days. Holders may bet a little that the issuer will not use it. -#}
{%- set live_days, above_call = 92, 1.025 -%}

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
),

-- A convertible is worth its shares, and its call waits on their price.
above_calls as (
    select
        terms.bond_id,
        valuations.price,
        valuations.valuation_date - valuations.age_days::integer as price_date,
        greatest(calls.call_date, price_date + {{ call_notice_days() }}) as first_day,
        valuations.coupon_rate * (first_day - price_date) / 365 as interest,
        calls.call_price
    from {{ ref('valuations') }} as valuations
    inner join ({{ ref('calls') }} as calls inner join {{ ref('bond_terms') }} as terms using (terms_key, bond_key))
        on
            {{ terms_on('valuations.bond_key', 'valuations.valuation_date') }}
            and valuations.price > {{ above_call }} * calls.call_price
    where
        valuations.outstanding > 0
        and first_day <= least(calls.last_date, terms.maturity_date - 1, price_date + {{ live_days }})
        and valuations.price > {{ above_call }} * calls.call_price + interest
        and not regexp_matches(terms.features, 'convertible|warrant')
),

-- In a bond's last months, a few cents make a large gap in a rate. Models differ most on what a call does to duration.
compared as (
    select
        *,
        least(coalesce(spread_duration, duration_to_worst), 1) as years,
        {{ is_far('oas_bp', 'own_oas_bp', '100 / years') }} as has_far_spread,
        -- A vendor's yield may be to maturity or to worst.
        {{ is_far('yield_pct', 'yield_to_worst_pct', '1 / years') }}
        and {{ is_far('yield_pct', 'yield_to_maturity_pct', '1 / years') }} as has_far_yield,
        {{ is_far(
            'effective_duration', 'own_effective_duration', '1.5 + abs(modified_duration - own_effective_duration) / 3'
        ) }} as has_far_duration
    from {{ ref('computed_analytics') }}
    where has_far_spread or has_far_yield or has_far_duration
),

gaps as (
    select
        bond_id,
        valuation_date,
        unnest(['oas_bp', 'yield_pct', 'effective_duration']) as column_name,
        unnest([oas_bp, yield_pct, effective_duration]) as theirs,
        unnest([own_oas_bp, yield_to_worst_pct, own_effective_duration]) as ours,
        unnest([has_far_spread, has_far_yield, has_far_duration]) as is_far
    from compared
    inner join {{ ref('bonds') }} using (bond_key)
),

vendor as (
    select * from {{ ref('stg_analytics') }} semi join gaps using (bond_id)
),

-- The market may have moved since an older figure. On the latest day that is reason enough to replace it.
differing as (
    select gaps.*, vendor.as_of_date, vendor.source_file
    from gaps
    asof inner join vendor on gaps.bond_id = vendor.bond_id and gaps.valuation_date >= vendor.as_of_date
    cross join {{ ref('build_span') }} as span
    where gaps.is_far and (gaps.valuation_date - vendor.as_of_date <= 7 or gaps.valuation_date >= span.last_date)
),

-- A spread in percent is a hundredth of ours or, where we have none, below the bond's yield in percent.
thin_spreads as (
    select vendor_date from {{ ref('computed_analytics') }}
    where oas_bp > 0
    group by vendor_date
    having count(*) >= 3 and avg((oas_bp < coalesce(own_oas_bp / 30, yield_to_worst_pct))::integer) > 0.75
)

{{ finding('warning', 'above_call', 'prices', 'bond_id',
    'prices ({}): it costs {} on {}, though it can be called at {} on {} (days like it: {}). Its terms are probably
    wrong: check the call price, call_style, and whether the call is a make_whole.',
    ['bond_id', 'arg_max(price, price_date)', 'max(price_date)',
    'first(call_price order by price_date desc, first_day)', 'first(first_day order by price_date desc, first_day)',
    'count(distinct price_date)'], day='max(price_date)', bond='bond_id') }}
from above_calls
group by bond_id

union all
{{ finding('warning', 'analytics_differ', 'analytics', 'bond_id, column_name',
    "{} ({} {}): {} is {}, but the price and terms give {} on {} (days like it: {}). Indices use the vendor's figure.
    Check its unit and date, and the bond's calls and coupons.",
    ['arg_max(source_file, valuation_date)', 'bond_id', 'max(as_of_date)', 'column_name',
    'arg_max(theirs, valuation_date)', 'round(arg_max(ours, valuation_date), 2)', 'max(valuation_date)', 'count(*)'],
    day='max(valuation_date)', bond='bond_id') }}
from differing
group by bond_id, column_name

union all
{{ finding('warning', 'likely_units', 'analytics', "'oas_bp against ours'",
    'analytics: most of oas_bp looks like percent on {} (days like it: {}), beside what prices and terms give. Spreads
    are in basis points: set `scale: 100`.', ['max(vendor_date)', 'count(*)'], day='max(vendor_date)',
    doubt=doubted(weight=1, index_ids='(select coalesce(list(portfolio_id), []) from ' ~ ref('portfolios')
        ~ ' where min_oas_bp is not null)')) }}
from thin_spreads
having count(*) > 0

union all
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
