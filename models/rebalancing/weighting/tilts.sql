with chosen as (
    select portfolio_id, rebalance_key, bond_key, was_member, screen
    from {{ ref('candidates') }}
    inner join {{ ref('portfolios') }} using (portfolio_id)
    where tilt is not null
),

bonds as not materialized (  -- noqa: ST03
    select
        fields.*,
        chosen.portfolio_id,
        chosen.was_member as is_member
    from {{ ref('bond_fields') }} as fields
    inner join chosen using (screen, rebalance_key, bond_key)
)

select portfolio_id, rebalance_key, bond_key, _tilt as tilt from {{ own('with_tilt') }}('bonds')
