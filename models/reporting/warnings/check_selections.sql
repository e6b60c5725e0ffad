with rebalances as (
    select * from {{ ref('rebalances') }}
    where not is_proforma
),

volumeless as (
    select portfolio_id, rebalance_key from {{ ref('dow_jones_universe') }}
    group by portfolio_id, rebalance_key
    having not bool_or(has_liquidity) and bool_or(is_priced)
),

dow_jones_counts as (
    select portfolio_id, rebalance_key, count(cell) as bond_count from {{ ref('dow_jones_seats') }}
    group by portfolio_id, rebalance_key
),

relaxed as (
    select portfolio_id, rebalance_key, raised_by, count(*) as parcel_count, count_if(factor = 0) as empty_count
    from {{ ref('cap_factors') }}
    where raised_by > 1 or factor = 0
    group by portfolio_id, rebalance_key, raised_by
),

capped as (
    select
        portfolio_id,
        rebalance_key,
        count(*) = 1 and count(group_name) = 0 and min(group_by) in ('issuer', 'currency') as has_one_cap,
        min(cap) as cap
    from {{ caps_by_rebalance() }} as dated
    group by portfolio_id, rebalance_key
),

groupings as (
    select distinct {{ exact_key('screen, field_groupings') }} as grouping_key, field_groupings from {{ ref('caps') }}
),

classes as (
    select grouping_key, any_value(group_names) as group_names from {{ ref('bond_groups') }}
    group by grouping_key, class_key
),

known_groups as (
    select 'issuer' as grouping_name, parent_id as group_name from {{ ref('issuer_history') }}
    union distinct
    select 'currency', currency from {{ ref('bonds') }}
    union distinct
    select unnest(groupings.field_groupings), unnest(classes.group_names)
    from classes
    inner join groupings on classes.grouping_key = groupings.grouping_key
)

{{ finding('warning', 'cap_not_met', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {} has too few issuers or currencies ({}) for its cap of {}, so they are weighted equally.',
    ['portfolio_id', 'rebalance_date', 'parcel_count', 'cap'], day='rebalance_date') }}
from relaxed
inner join capped using (portfolio_id, rebalance_key)
inner join rebalances using (rebalance_key)
where has_one_cap

union all
{{ finding('warning', 'cap_not_met', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {}: {}{}. See fct_caps.', [
    'portfolio_id', 'rebalance_date',
    "if(raised_by > 1, format('its caps cannot all hold, so each is multiplied by {:.9g}', raised_by), 'its caps only just hold')",
    "if(empty_count > 0, ', which leaves some members a weight of 0', '')"
], day='rebalance_date') }}
from relaxed
inner join capped using (portfolio_id, rebalance_key)
inner join rebalances using (rebalance_key)
where not has_one_cap

union all
{{ finding('warning', 'idle_cap', 'index_caps', 'portfolio_id, group_by, group_name', '{} caps {} {} at {}, but {}', [
    'portfolio_id', 'group_by', 'group_name', 'cap',
    "case when cap > stated_limit then format('its cap of {} on each group holds too. To allow one group more, name the others.', stated_limit)
    when group_by = 'issuer' then 'no top parent has that id. Correct group_name in index_caps.'
    else 'no bond that it screens is in that group. Check group_name in index_caps against fct_bond_fields.' end"
]) }}
from {{ ref('caps') }}
left join known_groups using (grouping_name, group_name)
where group_name is not null and (cap > stated_limit or known_groups.grouping_name is null)

union all
{{ finding('warning', 'short_bucket', 'fct_constituents', 'portfolio_id, rebalance_date',
    '{} on {} has {} bonds: a bucket has too few candidates.', ['portfolio_id', 'rebalance_date', 'bond_count'],
    day='rebalance_date') }}
from dow_jones_counts
inner join rebalances using (rebalance_key)
where bond_count < (select sum(places) from {{ ref('sector_buckets') }} cross join {{ ref('dow_jones_cells') }})

union all
{{ finding('warning', 'no_volumes', 'analytics', 'portfolio_id',
    '{} has no volumes at {} rebalances, the last on {}. Bonds then rank by size, and every new issue is exempt from
    the limit of nine additions. Supply volume_1m or volume_3m.',
    ['portfolio_id', 'count(*)', 'max(rebalance_date)'], day='max(rebalance_date)') }}
from volumeless
inner join rebalances using (rebalance_key)
group by portfolio_id

union all
{{ finding('warning', 'missing_yield', 'analytics', 'bond_id, rebalance_date',
    '{} has no yield for the cut on {}, and none follows from its price. It counts as the highest.',
    ['bond_id', 'rebalance_date'], day='rebalance_date', bond='bond_id') }}
from {{ ref('yield_cut_universe') }}
inner join rebalances using (rebalance_key)
inner join {{ ref('bonds') }} using (bond_key)
where yield_pct is null and is_priced_to_stay and is_september

union all
{{ finding('warning', 'relaxed_constraint', 'fct_optimiser_constraints', 'portfolio_id, rebalance_date',
    '{} on {}: the {} limit of {} cannot be met, and is relaxed by {}.',
    ['portfolio_id', 'rebalance_date', 'constraint_name', 'stated_limit', 'round(relaxation, 6)'],
    day='rebalance_date') }}
from {{ ref('quality_value_constraints') }}
inner join rebalances using (rebalance_key)
where relaxation > 0

union all
{{ finding('warning', 'missing_score', 'analytics', 'portfolio_id',
    '{} has no quality score at {} rebalances, so value alone sets alpha. Supply quality_score or fundamentals.',
    ['portfolio_id', 'count(distinct rebalance_key)']) }}
from {{ ref('quality_value_constraints') }}
where quality_score_source = 'none'
group by portfolio_id
