-- blend.in_component: One of its components holds the bond.
with recursive components as (
    select
        blends.index_id as blend_id,
        indices.portfolio_id,
        indices.end_date,
        blends.weight,
        blends.effective_date,
        blends.until_date
    from {{ dated_sets(ref('stg_index_blends')) }} as blends
    inner join {{ ref('indices') }} as indices on blends.component_id = indices.index_id
),

holdings as (
    select portfolio_id, rebalance_key, bond_key, par_amount * awf * fixing_usd_per_par as fixing_value
    from {{ ref('weight_factors') }} semi join components using (portfolio_id)
    union all
    select portfolio_id, screened.rebalance_key, screened.bond_key, screened.par_amount * screened.fixing_usd_per_par
    from {{ ref('screened_bonds') }} as screened
    inner join ({{ ref('profile_verdicts') }} as verdicts semi join components using (portfolio_id))
        on screened.profile_key = verdicts.profile_key and verdicts.is_plain and verdicts.is_wanted
    union all
    select portfolio_id, rebalance_key, bond_key, fixing_value
    from {{ ref('closed_members') }}
    where portfolio_id not in (select blends.blend_id from components as blends)
),

totals as (
    select portfolio_id, rebalance_key, {{ exact_sum('fixing_value') }} as total_value from holdings
    group by portfolio_id, rebalance_key
    having total_value > 0
),

-- A blend within a blend is empty if all its components of the day are.
filled (index_id, rebalance_key) as (
    select portfolio_id, rebalance_key from totals
    union distinct
    select components.blend_id, filled.rebalance_key
    from filled
    inner join components on filled.index_id = components.portfolio_id
    inner join {{ ref('rebalances') }} as rebalances on filled.rebalance_key = rebalances.rebalance_key
    where {{ holds_on('components', 'rebalances.rebalance_date') }}
),

-- An empty component's share goes to the others.
shares as (
    select
        components.blend_id,
        components.portfolio_id,
        rebalances.rebalance_key,
        components.weight / sum(components.weight::decimal(18, 15)) over by_blend as share
    from components
    inner join filled on components.portfolio_id = filled.index_id
    inner join {{ ref('rebalances') }} as rebalances on filled.rebalance_key = rebalances.rebalance_key
    where
        coalesce(rebalances.rebalance_date <= components.end_date, true)
        and {{ holds_on('components', 'rebalances.rebalance_date') }}
    window by_blend as (partition by components.blend_id, rebalances.rebalance_key)
),

all_shares as (
    select * from shares
    union all
    select all_shares.blend_id, shares.portfolio_id, shares.rebalance_key, all_shares.share * shares.share
    from all_shares
    inner join shares on all_shares.portfolio_id = shares.blend_id and all_shares.rebalance_key = shares.rebalance_key
),

blended as (
    select
        blends.portfolio_id,
        blends.screen,
        holdings.rebalance_key,
        holdings.bond_key,
        list_sum(list_sort(list(all_shares.share * holdings.fixing_value / totals.total_value))) as size
    from holdings
    inner join totals using (portfolio_id, rebalance_key)
    inner join all_shares using (portfolio_id, rebalance_key)
    inner join {{ ref('portfolios') }} as blends on all_shares.blend_id = blends.portfolio_id
    inner join {{ ref('rebalances') }} as rebalances on holdings.rebalance_key = rebalances.rebalance_key
    where blends.is_back_tested or not rebalances.is_closed
    group by blends.portfolio_id, blends.screen, holdings.rebalance_key, holdings.bond_key
),

sized as (
    select
        screened.*,
        blended.portfolio_id,
        blended.size,
        screened.par_amount * screened.fixing_usd_per_par as market_value,
        false as is_as_listed
    from {{ ref('screened_bonds') }} as screened
    inner join blended using (screen, rebalance_key, bond_key)
)

select {{ member_columns() }} from ({{ with_weight_factor('sized') }}) as members
