with unfiled as (
    select distinct issuer_id from {{ vendor_table('fundamentals') }}
    where filing_date is null
),

assumed as (
    select portfolio_id, rebalance_key, bond_key, 'volume_1m' as column_name from {{ ref('dow_jones_universe') }}
    where not has_liquidity

    union all

    select portfolio_id, rebalance_key, bond_key, 'yield_pct' from {{ ref('yield_cut_universe') }}
    where is_vendor_yield is not true and is_september

    union all

    select
        alphas.portfolio_id,
        alphas.rebalance_key,
        alphas.bond_key,
        unnest([
            case when alphas.is_vendor_duration is not true then 'effective_duration' end,
            {% for score in ['value_score', 'quality_score'] %}
                case when alphas.{{ score }}_source <> 'vendor' or alphas.{{ score }} is null then '{{ score }}' end,
            {% endfor %}
            case when alphas.quality_score_source = 'open' and unfiled.issuer_id is not null then 'filing_date' end
        ])
    from {{ ref('quality_value_alphas') }} as alphas
    left join unfiled on alphas.parent_id = unfiled.issuer_id

    union all

    select portfolio_id, rebalance_key, bond_key, 'rate' from {{ ref('weighted_members') }}
    where is_tax_assumed
)

select
    portfolio_id,
    rebalance_key,
    assumed.column_name,
    count(*) as bond_count,
    {{ exact_sum('members.par_amount * members.awf * members.closing_usd_per_par') }} as market_value
from {{ ref('weighted_members') }} as members
inner join assumed using (portfolio_id, rebalance_key, bond_key)
where assumed.column_name is not null
group by all
