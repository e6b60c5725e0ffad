with verdicts as (
    select * from {{ ref('selection_verdicts') }}
    where failed_rules is null
),

capped as (
    select
        portfolio_id,
        bool_or(grouping_name = 'issuer') as by_issuer,
        bool_or(grouping_name = 'currency') as by_currency,
        any_value({{ exact_key('screen, field_groupings') }}) filter (where reads_fields) as grouping_key
    from {{ ref('caps') }}
    group by portfolio_id
)

select
    candidates.* replace (coalesce(verdicts.par_amount, candidates.par_amount) as par_amount),
    bonds.currency,
    coalesce(verdicts.par_amount, candidates.par_amount) * candidates.fixing_usd_per_par as market_value,
    if(portfolios.tilt is null, 1, tilts.tilt) as bond_tilt,
    bond_tilt * case portfolios.weighting
        when 'equal' then 1
        when 'optimised' then verdicts.weight
        else market_value / 1e9
    end as uncapped_size,
    case when capped.by_currency then bonds.currency end as cap_currency,
    case when capped.by_issuer then coalesce(candidates.parent_key, -1) end as cap_parent_key,
    classes.class_key,
    case
        when capped.portfolio_id is not null then {{ exact_key('cap_currency, cap_parent_key, classes.class_key') }}
    end as parcel_key
from {{ ref('candidates') }} as candidates
inner join {{ ref('portfolios') }} as portfolios on candidates.portfolio_id = portfolios.portfolio_id
inner join {{ ref('bonds') }} as bonds on candidates.bond_key = bonds.bond_key
left join verdicts
    on
        candidates.portfolio_id = verdicts.portfolio_id
        and candidates.rebalance_key = verdicts.rebalance_key
        and candidates.bond_key = verdicts.bond_key
left join {{ ref('tilts') }} as tilts
    on
        candidates.portfolio_id = tilts.portfolio_id
        and candidates.rebalance_key = tilts.rebalance_key
        and candidates.bond_key = tilts.bond_key
left join capped on candidates.portfolio_id = capped.portfolio_id
left join {{ ref('bond_groups') }} as classes
    on
        capped.grouping_key = classes.grouping_key
        and candidates.rebalance_key = classes.rebalance_key
        and candidates.bond_key = classes.bond_key
where candidates.is_added or portfolios.selection = 'all' or verdicts.bond_key is not null
