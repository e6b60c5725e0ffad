-- Each constraint is measured here from the weights, not taken from the solver.
with weights as (
    select
        alphas.*,
        coalesce(chosen.weight, 0) as weight
    from {{ ref('quality_value_alphas') }} as alphas
    inner join {{ ref('select_quality_value') }} as chosen using (portfolio_id, rebalance_key, bond_key)
),

held as (
    select
        drift.portfolio_id,
        drift.rebalance_key,
        drift.bond_key,
        weights.weight * drift.growth / nullif({{ exact_sum(
            'weights.weight * drift.growth', 15, 'over (partition by drift.portfolio_id, drift.rebalance_key)'
        ) }}, 0) as weight
    from {{ ref('quality_value_drift') }} as drift
    inner join {{ ref('selection_verdicts') }} as weights
        on
            drift.portfolio_id = weights.portfolio_id
            and drift.rebalance_key = weights.rebalance_key + 1
            and drift.bond_key = weights.bond_key
    where weights.weight > 0
),

-- Every constraint has one or more measures, of which the largest must stay within the limit.
measures as (
    select portfolio_id, rebalance_key, 'bond' as constraint_name, max(weight / universe_weight) as measure
    from weights
    where weight > 0
    group by portfolio_id, rebalance_key
    union all
    select portfolio_id, rebalance_key, 'issuer', {{ exact_sum('weight', 15) }} from weights
    group by portfolio_id, rebalance_key, parent_key
    union all
    select portfolio_id, rebalance_key, 'sector', abs({{ exact_sum('weight - universe_weight', 15) }}) from weights
    group by portfolio_id, rebalance_key, sector
    union all
    select portfolio_id, rebalance_key, 'duration', abs({{ exact_sum('duration * (weight - universe_weight)', 15) }})
    from weights
    group by portfolio_id, rebalance_key
    union all
    -- What is sold equals what is bought, so sales alone are the one-way turnover.
    select
        portfolio_id,
        rebalance_key,
        'turnover',
        {{ exact_sum('greatest(held.weight - coalesce(weights.weight, 0), 0)', 15) }}
    from held
    left join weights using (portfolio_id, rebalance_key, bond_key)
    where held.weight is not null
    group by portfolio_id, rebalance_key
),

limits as (
    {% for name in ['bond', 'issuer', 'sector', 'duration', 'turnover'] %}
        select
            solutions.portfolio_id,
            solutions.rebalance_key,
            '{{ name }}' as constraint_name,
            limits.{{ name }} as stated_limit,
            solutions.{{ name }}_relaxation as relaxation
        from {{ ref('quality_value_solutions') }} as solutions
        inner join {{ ref('quality_value_limits') }} as limits on solutions.portfolio_id = limits.portfolio_id
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

summary as (
    select
        portfolio_id,
        rebalance_key,
        {{ exact_sum('weight * alpha', 15) }} as index_alpha,
        {{ exact_sum('universe_weight * alpha', 15) }} as universe_alpha,
        {{ exact_sum('weight * duration', 15) }} as index_duration,
        {{ exact_sum('universe_weight * duration', 15) }} as universe_duration,
        any_value(value_score_source) as value_score_source,
        any_value(quality_score_source) as quality_score_source
    from weights
    group by portfolio_id, rebalance_key
)

select
    summary.*,
    limits.constraint_name,
    limits.stated_limit,
    limits.relaxation,
    max(measures.measure) as value_reached
from limits
inner join summary using (portfolio_id, rebalance_key)
left join measures using (portfolio_id, rebalance_key, constraint_name)
group by all
