{#- A bond that fails one of these lacks a figure. One that fails these others has left by the rules. -#}
{%- set wants = 'recent_price|priced_for_entry|has_value|rated|has_amount' -%}
{%- set ends = 'not_redeemed|not_in_default|committee_removal|committee_exclusion|maturity' -%}

with rebalances as (
    select * from {{ ref('rebalances') }}
),

portfolios as (
    select * from {{ ref('portfolios') }}
),

totals as (
    select * from {{ ref('portfolio_totals') }}
),

-- Bonds whose price has moved on most days of the last fortnight, but not on the last.
stuck as (
    select bond_key from {{ ref('price_history') }}
    cross join {{ ref('build_span') }} as span
    where price_date between span.last_date - 14 and span.last_date and days_since > 0
    group by bond_key
    having
        bool_or(price_date = span.last_date and price = previous_price)
        and 2 * count_if(price <> previous_price) > count(*)
),

repeated as (
    select
        baskets.portfolio_id,
        rebalances.held_until_date,
        count(*) as bond_count,
        sum(positions.par_amount * positions.awf * positions.closing_usd_per_par / totals.closing_value) as weight
    from {{ ref('positions') }} as positions
    inner join (
        rebalances inner join {{ ref('build_span') }} as span
            on rebalances.rebalance_date < span.last_date and rebalances.held_until_date = span.last_date
    ) on positions.rebalance_key = rebalances.rebalance_key
    semi join stuck on positions.bond_key = stuck.bond_key
    inner join {{ ref('basket_portfolios') }} as baskets on positions.basket_key = baskets.basket_key
    inner join totals on baskets.portfolio_id = totals.portfolio_id and positions.rebalance_key = totals.rebalance_key
    group by baskets.portfolio_id, rebalances.held_until_date
    having count(*) >= 3 and weight > 0.5
),

-- The coming list counts once its reference date has been read.
wanting as (
    select changes.* from {{ ref('portfolio_changes') }} as changes
    semi join rebalances
        on changes.rebalance_key = rebalances.rebalance_key and rebalances.is_locked and not rebalances.is_closed
    where
        not changes.is_addition
        and regexp_matches(changes.reason, '(fails|,) ({{ wants }})\b')
        and not regexp_matches(changes.reason, '(fails|,) ({{ ends }})\b')
),

leavers as (
    select
        portfolios.portfolio_id,
        portfolios.family,
        rebalances.rebalance_date,
        count(*) as bond_count,
        min(bonds.bond_id) as bond_id,
        mode(wanting.reason order by wanting.reason) as reason,
        least(sum(moves.old_value / totals.closing_value), 1) as weight
    from {{ ref('portfolio_moves') }} as moves
    inner join wanting using (portfolio_key, rebalance_key, bond_key)
    inner join portfolios using (portfolio_key)
    inner join rebalances using (rebalance_key)
    inner join {{ ref('bonds') }} as bonds using (bond_key)
    inner join totals
        on portfolios.portfolio_id = totals.portfolio_id and moves.rebalance_key - 1 = totals.rebalance_key
    group by portfolios.portfolio_id, portfolios.family, rebalances.rebalance_date
    having count(*) >= 3 and weight > 0.1
),

kept_out as (
    select
        kept.*,
        rebalances.rebalance_date,
        kept.blank_value / (kept.blank_value + coalesce(totals.closing_value, 0)) as weight
    from {{ ref('kept_out') }} as kept
    inner join rebalances using (rebalance_key)
    left join totals using (portfolio_id, rebalance_key)
    where kept.blank_value > 0
)

{% set worst = 'first({} order by weight desc, portfolio_id asc)' -%}

{{ finding('warning', 'repeated_index', 'prices', 'held_until_date',
    "prices ({}): {} of {} ({} bonds) has the last day's price again, where it usually moves. Was a file sent again?",
    ['held_until_date', percent('max(weight)'), worst.format('portfolio_id'), worst.format('bond_count')],
    day='held_until_date', weight='max(weight)', doubt=doubted(weight='max(weight)', index_ids='list(portfolio_id)')) }}
from repeated
group by held_until_date

union all
{{ finding('warning', 'lost_members', 'fct_constituents', 'family, rebalance_date',
    '{} on {}: {} of its weight ({} bonds, such as {}) leaves for want of a price, rating or amount: it {}. Is a file
    missing? The indices that lose members so are {}.',
    [worst.format('portfolio_id'), 'rebalance_date', percent('max(weight)'), worst.format('bond_count'),
    worst.format('bond_id'), worst.format('reason'), first_few('portfolio_id')],
    day='rebalance_date', weight='max(weight)', doubt=doubted(weight='max(weight)', index_ids='list(portfolio_id)')) }}
from leavers
group by family, rebalance_date

-- The key has the share in steps of a tenth, so that a gap which grows is a new warning.
union all
{{ finding('warning', 'kept_out_by_blank', 'bonds', "column_name, 10 * ceil(10 * max(weight))::integer || '%'",
    'bonds: a blank {} keeps out bonds that would be {} of {} on {}. Supply it: fct_bond_assumptions names them.',
    ['column_name', percent('max(weight)'), 'first(portfolio_id order by weight desc, portfolio_id, rebalance_date)',
    'first(rebalance_date order by weight desc, portfolio_id, rebalance_date)'],
    weight='max(weight)', doubt=doubted(weight='max(weight)', index_ids='list(distinct portfolio_id)')) }}
from kept_out
group by column_name
