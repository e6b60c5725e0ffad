with verdicts as (
    select * from {{ ref('selection_verdicts') }}
    where failed_rules is null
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
    -- The optimiser keeps its own issuer limit.
    case when portfolios.weighting <> 'optimised' then coalesce(portfolios.issuer_cap, portfolios.currency_cap) end
        as cap,
    case when portfolios.currency_cap is not null then bonds.currency else candidates.parent_key::varchar end
        as cap_group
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
where candidates.is_added or portfolios.selection = 'all' or verdicts.bond_key is not null
