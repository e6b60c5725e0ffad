-- Our approximation of a proprietary score, for the rebalances at which the vendor gives none.
with universe as (
    select
        *,
        floor(duration / 2) as duration_band,
        (notch + 1) // 3 as rating_band
    from {{ ref('quality_value_universe') }}
    qualify count(value_score) over (partition by portfolio_id, rebalance_key) = 0
),

-- Without a curve, or else the vendor's OAS for every bond, a spread over the lowest yields of like duration stands in.
spreads as (
    select
        *,
        case
            when bool_or(has_curve) over by_rebalance or bool_and(oas_bp is not null) over by_rebalance then oas_bp
            else 100 * (
                yield_pct
                - quantile_cont(yield_pct, 0.05) over (partition by portfolio_id, rebalance_key, duration_band)
            )
        end as spread_bp
    from universe
    window by_rebalance as (partition by portfolio_id, rebalance_key)
),

standings as (
    select
        portfolio_id,
        rebalance_key,
        bond_key,
        parent_id,
        {{ standing('spread_bp', 'portfolio_id, rebalance_key, rating_band, duration_band') }} as valuation,
        {{ standing('spread_bp / (notch * greatest(duration, 1))', 'portfolio_id, rebalance_key, sector') }}
            as spread_for_risk
    from spreads
)

select
    standings.portfolio_id,
    standings.rebalance_key,
    standings.bond_key,
    {{ mean_of(['standings.valuation', 'standings.spread_for_risk', 'quality.solvency']) }} as value_score
from standings
left join {{ ref('open_quality_scores') }} as quality using (portfolio_id, rebalance_key, parent_id)
