with portfolios as (
    select portfolio_id, price_side from {{ ref('portfolios') }}
    where entry_side = 'ask'
),

bought as (
    {% for members in ['weight_factors', 'blend_members'] %}
        {% if not loop.first %}union all{% endif %}
        select portfolio_id, rebalance_key, bond_key from {{ ref(members) }} semi join portfolios using (portfolio_id)
    {% endfor %}
),

lists as (
    select portfolio_id, rebalance_key + 1 as rebalance_key, bond_key from bought
    union all
    select portfolio_id, rebalance_key + 1, bond_key from {{ ref('closed_members') }}
    union all
    select index_id, rebalance_key + 1, null from {{ closed('index_rebalances') }}
),

starts as (
    select portfolio_id, min(rebalance_key) as second_key from lists
    group by portfolio_id
),

quotes as (
    select
        bought.*,
        valuations.valuation_date - valuations.age_days::integer as quote_date
    from {{ ref('valuations') }} as valuations
    inner join (
        bought
        anti join lists using (portfolio_id, rebalance_key, bond_key)
        inner join starts on bought.portfolio_id = starts.portfolio_id and bought.rebalance_key >= starts.second_key
        inner join {{ ref('rebalances') }} as rebalances on bought.rebalance_key = rebalances.rebalance_key
    ) on valuations.bond_key = bought.bond_key and valuations.valuation_date = rebalances.rebalance_date
),

gaps as (
    {{ with_price_gaps('quotes') }}
)

-- A gap is half the spread, and negative where the usual price is the mid.
select
    gaps.portfolio_id,
    gaps.rebalance_key,
    gaps.bond_key,
    gaps.gap * if(bonds.is_priced_at_mid, -1, 1) * if(portfolios.price_side = 'bid', 2, 1) as entry_gap
from gaps
inner join portfolios on gaps.portfolio_id = portfolios.portfolio_id
inner join {{ ref('bonds') }} as bonds on gaps.bond_key = bonds.bond_key
