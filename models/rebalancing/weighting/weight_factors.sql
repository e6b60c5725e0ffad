with sized as (
    select
        members.*,
        members.uncapped_size * coalesce(factors.factor, 1) as size,
        portfolios.selection = 'holdings' as is_as_listed,
        portfolios.rebalance_months is not null as has_months
    from {{ ref('members') }} as members
    inner join {{ ref('portfolios') }} as portfolios using (portfolio_id)
    left join {{ ref('cap_factors') }} as factors using (portfolio_id, rebalance_key, parcel_key)
),

chosen as (
    {{ with_weight_factor('sized') }}
),

-- Between its rebalance months, an index keeps its last weight factors in proportion.
last_factors as (
    select portfolio_id, rebalance_key, bond_key, awf from chosen
    where has_months
    union all
    select portfolio_id, rebalance_key, bond_key, awf from {{ ref('closed_members') }}
),

kept_members as (
    select portfolios.portfolio_id, portfolios.screen, remembered.rebalance_key, remembered.bond_key
    from {{ ref('remembered_members') }} as remembered
    inner join {{ ref('portfolios') }} as portfolios on remembered.portfolio_key = portfolios.portfolio_key
    where remembered.is_kept and remembered.bond_key is not null
),

kept as (
    select
        screened.*,
        kept_members.portfolio_id,
        screened.par_amount * screened.fixing_usd_per_par as market_value,
        last_factors.awf * market_value as size,
        false as is_as_listed
    from {{ ref('screened_bonds') }} as screened
    inner join kept_members using (screen, rebalance_key, bond_key)
    asof inner join last_factors using (portfolio_id, bond_key, rebalance_key)
)

select {{ member_columns() }} from chosen
union all
select {{ member_columns() }} from ({{ with_weight_factor('kept') }}) as kept
