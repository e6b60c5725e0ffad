-- A digest is a sum over bonds, so each basket is summed once, however many indices hold it.
with bonds as (
    select bond_key, md5_number_lower(bond_id) as bond_digest from {{ ref('bonds') }}
),

baskets as (
    select
        positions.basket_key,
        positions.rebalance_key,
        sum(hash(hash(bonds.bond_digest, positions.par_amount, positions.awf))) as digest
    from {{ ref('positions') }} as positions
    inner join bonds on positions.bond_key = bonds.bond_key
    group by positions.basket_key, positions.rebalance_key
)

select
    indices.index_id,
    indices.rebalance_date,
    sum(baskets.digest)::varchar as digest
from baskets
inner join {{ ref('basket_portfolios') }} as portfolios on baskets.basket_key = portfolios.basket_key
inner join {{ ref('index_rebalances') }} as indices
    on portfolios.portfolio_id = indices.portfolio_id and baskets.rebalance_key = indices.rebalance_key
where not indices.is_proforma
group by indices.index_id, indices.rebalance_date
