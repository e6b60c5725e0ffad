with chosen as (
    select candidates.portfolio_id, candidates.rebalance_key, candidates.bond_key, candidates.was_member, portfolios.screen
    from {{ ref('candidates') }} as candidates
    inner join {{ ref('portfolios') }} as portfolios on candidates.portfolio_id = portfolios.portfolio_id
    where portfolios.tilt is not null
),

bonds as not materialized (
    select
        fields.*,
        chosen.portfolio_id,
        chosen.was_member as is_member
    from {{ ref('bond_fields') }} as fields
    inner join chosen using (screen, rebalance_key, bond_key)
)

select portfolio_id, rebalance_key, bond_key, _tilt as tilt from {{ own('with_tilt') }}('bonds')
