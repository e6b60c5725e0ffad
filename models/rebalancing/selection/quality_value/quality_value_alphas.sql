{{ config(database=store()) }}

{% set scores = ['value_score', 'quality_score'] %}

-- Each score has one source in a rebalance: the vendor's and ours are on different scales.
with scored as (
    select
        {% for score in scores %}
            case
                when count(universe.{{ score }}) over by_rebalance > 0 then 'vendor'
                when count(open_{{ score }}s.{{ score }}) over by_rebalance > 0 then 'open'
                else 'none'
            end as {{ score }}_source,
            case
                when {{ score }}_source = 'vendor' then universe.{{ score }}
                else open_{{ score }}s.{{ score }}
            end as {{ score }},
        {% endfor %}
        universe.* exclude (value_score, quality_score)
    from {{ ref('quality_value_universe') }} as universe
    left join {{ ref('open_value_scores') }} as open_value_scores using (portfolio_id, rebalance_key, bond_key)
    left join {{ ref('open_quality_scores') }} as open_quality_scores using (portfolio_id, rebalance_key, parent_id)
    window by_rebalance as (partition by universe.portfolio_id, universe.rebalance_key)
),

moments as (
    select
        portfolio_id,
        rebalance_key,
        {% for score in scores %}
            avg({{ score }} order by bond_key) as {{ score }}_mean,
            stddev_pop({{ score }} order by bond_key) as {{ score }}_deviation,
        {% endfor %}
        {{ exact_sum('market_value') }} as universe_value
    from scored
    group by portfolio_id, rebalance_key
),

alphas as (
    select
        scored.*,
        scored.market_value / moments.universe_value as universe_weight,
        {{ number_setting('qv_value_weight') }} * {{ z_score('value_score', 'moments') }}
        + {{ number_setting('qv_quality_weight') }} * {{ z_score('quality_score', 'moments') }} as alpha
    from scored
    inner join moments using (portfolio_id, rebalance_key)
)

select
    portfolio_id,
    rebalance_key,
    bond_key,
    parent_key,
    parent_id,
    sector,
    duration,
    is_vendor_duration,
    universe_weight,
    value_score,
    value_score_source,
    quality_score,
    quality_score_source,
    alpha,
    sector not in (
        select spared.sector from {{ ref('sector_buckets') }} as spared
        where spared.keeps_lowest_alphas
    )
    and row_number() over (by_sector order by alpha, bond_key)
    <= floor({{ selection_limit('qv_lowest_fraction') }} * count(*) over by_sector + 1e-9) as is_lowest_quintile
from alphas
window by_sector as (partition by portfolio_id, rebalance_key, sector)
