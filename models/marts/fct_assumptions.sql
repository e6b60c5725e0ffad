with history as (
    select * from {{ ref('assumption_history') }}
),

columns as (
    select distinct assumption_key, unnest(column_names) as column_name from history
),

defaults as (
    select * from {{ ref('blank_columns') }}
),

by_basket as (
    select
        positions.basket_key,
        positions.rebalance_key,
        positions.is_off_side,
        history.assumption_key,
        count(*) as bond_count,
        {{ exact_sum('positions.par_amount * positions.awf * positions.closing_usd_per_par') }} as market_value
    from {{ ref('positions') }} as positions
    inner join {{ ref('rebalances') }} as rebalances on positions.rebalance_key = rebalances.rebalance_key
    inner join history
        on
            positions.bond_key = history.bond_key
            and rebalances.as_of_date >= history.from_date
            and rebalances.as_of_date < history.until_date
    group by all
),

parts as (
    select portfolios.portfolio_id, by_basket.rebalance_key, columns.column_name, bond_count, market_value
    from by_basket
    inner join columns using (assumption_key)
    inner join {{ ref('basket_portfolios') }} as portfolios using (basket_key)
    -- Only a position at mid misses an ask.
    where
        columns.column_name <> 'ask_price'
        or by_basket.is_off_side <> ({{ is_usually_at_mid('portfolios.currency') }})

    union all

    select * from {{ ref('selection_assumptions') }}

    union all by name

    select * from {{ ref('kept_out') }}
),

by_portfolio as (
    select
        portfolio_id,
        rebalance_key,
        column_name,
        coalesce(sum(bond_count), 0)::integer as bond_count,
        {{ exact_sum('market_value') }} as market_value,
        coalesce(sum(kept_out_count), 0)::integer as kept_out_count
    from parts
    group by portfolio_id, rebalance_key, column_name
),

worded as (
    select
        by_portfolio.*,
        defaults.table_name,
        defaults.taken_as,
        defaults.screens,
        defaults.is_named or (defaults.named_when = 'kept_out' and by_portfolio.kept_out_count > 0) as is_named
    from by_portfolio
    inner join defaults on by_portfolio.column_name = defaults.column_name

    union all by name

    select *, 'null in the rules and the tilt' as taken_as, true as is_named from {{ ref('lacking_attributes') }}
)

select
    indices.index_id,
    rebalances.rebalance_date,
    worded.table_name,
    worded.column_name,
    worded.taken_as,
    worded.bond_count::integer as bond_count,
    coalesce(worded.market_value / nullif(totals.closing_value, 0), 0) as weight,
    worded.kept_out_count::integer as kept_out_count,
    worded.is_named and (
        coalesce({{ has_item('worded.screens', 'indices.base_screen') }}, true)
        or (worded.column_name = 'ask_price' and indices.price_side is not null)
    ) as is_notable,
    rebalances.is_proforma
from worded
left join {{ ref('portfolio_totals') }} as totals using (portfolio_id, rebalance_key)
inner join {{ ref('rebalances') }} as rebalances using (rebalance_key)
inner join {{ ref('indices') }} as indices using (portfolio_id)
where
    indices.missing_tables is null
    and coalesce(rebalances.rebalance_date <= indices.end_date, true)
    and (worded.table_name <> 'withholding_rates' or indices.return_type = 'net')
order by indices.index_id, rebalances.rebalance_date, worded.column_name, worded.table_name
