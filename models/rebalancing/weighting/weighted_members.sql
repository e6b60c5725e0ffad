with sized as (
    select
        members.*,
        members.uncapped_size * coalesce(factors.factor, 1) as capped_size,
        portfolios.selection = 'holdings' as is_as_listed
    from {{ ref('members') }} as members
    inner join {{ ref('portfolios') }} as portfolios using (portfolio_id)
    left join {{ ref('cap_factors') }} as factors using (portfolio_id, rebalance_key, cap_group)
),

totals as (
    select
        portfolio_id,
        rebalance_key,
        sum(capped_size order by bond_key) as total_size,
        {{ exact_sum('market_value') }} as total_value
    from sized
    group by portfolio_id, rebalance_key
),

taxed as (
    select
        sized.portfolio_id,
        sized.rebalance_key,
        sized.bond_key,
        rates.rate
    from sized
    inner join {{ ref('portfolios') }} as portfolios on sized.portfolio_id = portfolios.portfolio_id
    inner join {{ ref('bond_snapshots') }} as snapshots
        on sized.rebalance_key = snapshots.rebalance_key and sized.bond_key = snapshots.bond_key
    asof left join {{ ref('stg_withholding_rates') }} as rates
        on snapshots.country_of_incorporation = rates.country and snapshots.as_of_date >= rates.effective_date
    where portfolios.is_taxed
)

select
    sized.portfolio_id,
    sized.rebalance_key,
    sized.bond_key,
    sized.parent_version,
    sized.notch,
    sized.currency,
    sized.par_amount,
    sized.fixing_usd_per_par,
    sized.closing_usd_per_par,
    coalesce(taxed.rate, 0) as tax_rate,
    taxed.bond_key is not null and taxed.rate is null as is_tax_assumed,
    -- The fixing weight over the market-value weight.
    case
        when sized.market_value = 0 or sized.is_as_listed then 1
        else (sized.capped_size / totals.total_size) / (sized.market_value / totals.total_value)
    end as awf
from sized
inner join totals using (portfolio_id, rebalance_key)
left join taxed using (portfolio_id, rebalance_key, bond_key)
