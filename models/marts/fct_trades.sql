with rebalances as (
    select * from {{ ref('rebalances') }}
    where is_proforma
),

coming as (
    select index_id, bond_key, par_amount * awf as par, closing_usd_per_par from {{ ref('index_positions') }}
    where period_key is null  -- only the pro-forma has no period
),

funds as (
    select
        indices.index_id,
        indices.portfolio_id,
        indices.benchmark_id,
        own.rebalance_key,
        theirs.rebalance_date,
        theirs.closing_value as benchmark_value
    from {{ ref('indices') }} as indices
    inner join {{ ref('index_rebalances') }} as own on indices.index_id = own.index_id and own.is_proforma
    inner join {{ ref('index_rebalances') }} as theirs on indices.benchmark_id = theirs.index_id and theirs.is_proforma
    where indices.selection = 'holdings' and theirs.closing_value > 0
),

-- A listed bond is still held, or is all cash by the coming rebalance. Earlier months' interest has been reinvested.
listed as (
    select
        funds.index_id,
        lists.bond_key,
        lists.listed_par as par_amount,
        lists.list_date,
        coming.closing_usd_per_par,
        rates.usd_per_unit,
        greatest(lists.list_date, rebalances.previous_rebalance_date) as month_start,
        if(coming.bond_key is null, rebalances.rebalance_date, rebalances.closing_date) as valued_on,
        {{ settled('rebalances', 'valued_on') }} as paid_until
    from funds
    inner join {{ ref('listed_bonds') }} as lists
        on funds.portfolio_id = lists.portfolio_id and funds.rebalance_key = lists.rebalance_key
    inner join rebalances on funds.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('bonds') }} as bonds on lists.bond_key = bonds.bond_key
    inner join {{ ref('daily_fx_rates') }} as rates
        on bonds.currency = rates.currency and rebalances.closing_date = rates.valuation_date
    left join coming on funds.index_id = coming.index_id and lists.bond_key = coming.bond_key
    where lists.par_amount > 0
),

timeline as (
    select * from {{ ref('bond_timeline') }}
    semi join listed using (bond_key)
),

held as (
    select
        listed.index_id,
        listed.bond_key,
        listed.closing_usd_per_par,
        coalesce(listed.par_amount / nullif(opening.outstanding, 0), 0) as original_par,
        listed.par_amount * coalesce(latest.outstanding / nullif(opening.outstanding, 0), 0) as par,
        original_par / 100 * listed.usd_per_unit * (
            latest.principal_to_date - opening.principal_to_date + latest.interest_to_date - started.interest_to_date
        ) as cash
    from listed
    asof inner join timeline as opening on listed.bond_key = opening.bond_key and listed.list_date >= opening.from_date
    asof inner join timeline as started
        on listed.bond_key = started.bond_key and listed.month_start >= started.from_date
    asof inner join timeline as latest on listed.bond_key = latest.bond_key and listed.paid_until >= latest.from_date
    where listed.closing_usd_per_par is not null or latest.outstanding = 0
),

money as (
    select index_id, cash, coalesce(par * closing_usd_per_par, 0) as in_bonds from held
    union all
    select funds.index_id, lists.par_amount * rates.usd_per_unit, 0
    from funds
    inner join {{ ref('listed_bonds') }} as lists using (portfolio_id, rebalance_key)
    inner join {{ ref('daily_fx_rates') }} as rates
        on lists.cash_currency = rates.currency and lists.taken_on = rates.valuation_date
),

totals as (
    select
        index_id,
        {{ exact_sum('cash') }} as cash_usd,
        {{ exact_sum('cash + in_bonds') }} as value_usd
    from money
    group by index_id
),

pairs as (
    select
        funds.index_id,
        funds.benchmark_id,
        funds.rebalance_date,
        totals.cash_usd,
        totals.value_usd / funds.benchmark_value as scale
    from funds
    inner join totals on funds.index_id = totals.index_id
    where totals.value_usd > 0
),

sides as (
    select pairs.*, held.bond_key, held.closing_usd_per_par, held.par as held_par, 0 as target_par
    from held
    inner join pairs on held.index_id = pairs.index_id
    where held.par > 0
    union all
    select pairs.*, coming.bond_key, coming.closing_usd_per_par, 0 as held_par, coming.par * pairs.scale as target_par
    from coming
    inner join pairs on coming.index_id = pairs.benchmark_id
),

by_bond as (
    select
        index_id,
        benchmark_id,
        rebalance_date,
        cash_usd,
        bond_key,
        sum(held_par) as held_par,
        sum(target_par) as exact_par,
        -- The fund's own value of a bond that it holds, or else the benchmark's.
        arg_max(closing_usd_per_par, held_par) as usd_per_par,
        sum((target_par - held_par) * closing_usd_per_par) as exact_value_usd
    from sides
    group by all
),

-- A position is 0, or min_piece plus a multiple of increment. Where only one of the two is given, it stands for both.
lots as (
    select
        by_bond.*,
        bonds.bond_id,
        coalesce(bonds.min_piece, bonds.increment) as piece,
        coalesce(bonds.increment, bonds.min_piece) as step,
        case
            when piece is null then by_bond.exact_par
            when by_bond.exact_par < piece * (1 - 1e-12) then 0
            else piece + step * greatest(floor((by_bond.exact_par - piece) / step + 1e-9), 0)
        end as lower_par,
        lower_par + if(lower_par = 0, piece, step) as upper_par,
        (by_bond.exact_par - lower_par) / (upper_par - lower_par) as nearness,
        (upper_par - lower_par) * by_bond.usd_per_par as step_usd
    from by_bond
    inner join {{ ref('bonds') }} as bonds on by_bond.bond_key = bonds.bond_key
),

spared as (
    select *, {{ exact_sum('(exact_par - lower_par) * usd_per_par', over='over (partition by index_id)') }} as spare_usd
    from lots
),

-- What rounding down leaves buys the next lot of the bonds that are nearest to it, for as long as it lasts.
rounded as (
    select
        *,
        nearness > 0.5 and step_usd <= spare_usd as is_candidate,
        is_candidate and sum(if(is_candidate, step_usd, 0)) over by_nearness <= spare_usd as is_rounded_up,
        if(is_rounded_up, upper_par, lower_par) as target_par
    from spared
    window by_nearness as (partition by index_id order by nearness desc, bond_key asc)
),

trades as (
    select
        index_id,
        benchmark_id,
        rebalance_date,
        bond_id,
        if(target_par > held_par, 'buy', 'sell') as side,
        held_par,
        target_par,
        target_par - held_par as trade_par,
        exact_value_usd + (target_par - exact_par) * usd_per_par as trade_value_usd,
        cash_usd as portfolio_cash_usd,
        exact_par,
        {{ exact_sum('(exact_par - target_par) * usd_per_par', over='over (partition by index_id)') }}
            as uninvested_usd
    from rounded
)

select * from trades
where abs(trade_par) > 1e-10 * held_par
order by index_id, bond_id
