with members as not materialized (
    select * from {{ ref('weight_factors') }}
    union all
    select * from {{ ref('blend_members') }}
),

taxed as (
    select
        members.portfolio_id,
        members.rebalance_key,
        members.bond_key,
        rates.rate
    from members
    inner join {{ ref('portfolios') }} as portfolios on members.portfolio_id = portfolios.portfolio_id
    inner join {{ ref('bond_snapshots') }} as snapshots
        on members.rebalance_key = snapshots.rebalance_key and members.bond_key = snapshots.bond_key
    asof left join {{ ref('stg_withholding_rates') }} as rates
        on snapshots.country_of_incorporation = rates.country and snapshots.as_of_date >= rates.effective_date
    where portfolios.is_taxed
)

select
    members.*,
    bonds.currency,
    coalesce(taxed.rate, 0) as tax_rate,
    taxed.bond_key is not null and taxed.rate is null as is_tax_assumed,
    entries.entry_gap
from members
inner join {{ ref('bonds') }} as bonds using (bond_key)
left join taxed using (portfolio_id, rebalance_key, bond_key)
left join {{ ref('entry_gaps') }} as entries using (portfolio_id, rebalance_key, bond_key)
