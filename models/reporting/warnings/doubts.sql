with raised as (
    {% for name in ['input_warnings', 'check_exchange_rates', 'check_holdings', 'check_feeds', 'check_valuations'] %}
        {% if not loop.first %}union all{% endif %}
        select check_name, table_name, row_key, finding_date, finding_bond_id, unnest(finding_doubt)
        from {{ ref(name) }}
        where finding_doubt is not null
    {% endfor %}
),

doubts as (
    select
        * replace (
            coalesce(from_date, finding_date, {{ start_of_time() }}) as from_date,
            coalesce(until_date, finding_date, {{ end_of_time() }}) as until_date
        ),
        row_number() over () as doubt_key
    from raised
),

rebalances as (
    select * from {{ ref('rebalances') }}
),

-- A figure values the months that it lies in, and sizes those whose weights are set from it. An amount is also held
-- against the month before, since one that is too small takes the bond out.
bond_months as (
    select
        doubts.doubt_key,
        bonds.bond_key,
        rebalances.rebalance_key,
        doubts.points is null as is_amount,
        case
            when doubts.from_date <= rebalances.next_rebalance_date and doubts.until_date >= rebalances.rebalance_date
                then abs(doubts.points) / 100 * rates.usd_per_unit
        end as usd_per_par,
        case
            when rebalances.as_of_date between doubts.from_date and doubts.until_date then doubts.ratio
            when not is_amount and rebalances.rebalance_date = doubts.from_date then doubts.ratio
            when is_amount and following.as_of_date between doubts.from_date and doubts.until_date
                then 1 / doubts.ratio
        end as size_ratio
    from doubts
    inner join {{ ref('bonds') }} as bonds on doubts.finding_bond_id = bonds.bond_id
    inner join rebalances
        on doubts.from_date <= rebalances.next_rebalance_date and doubts.until_date >= rebalances.as_of_date
    left join rebalances as following on rebalances.rebalance_key + 1 = following.rebalance_key
    inner join {{ ref('daily_fx_rates') }} as rates
        on bonds.currency = rates.currency and rebalances.closing_date = rates.valuation_date
),

of_bonds as (
    select
        months.doubt_key,
        portfolios.portfolio_id,
        positions.par_amount * positions.awf * months.usd_per_par / totals.closing_value as effect,
        positions.par_amount * positions.awf * positions.closing_usd_per_par / totals.closing_value as held,
        -- An amount sizes all but equal weights, and a price only those that are not market values.
        case
            when if(months.is_amount, portfolios.weighting <> 'equal', positions.awf <> 1)
                then abs(held - held / (held + (1 - held) * months.size_ratio))
        end as weight
    from {{ ref('positions') }} as positions
    inner join bond_months as months using (rebalance_key, bond_key)
    inner join {{ ref('basket_portfolios') }} using (basket_key)
    inner join {{ ref('portfolios') }} as portfolios using (portfolio_id)
    inner join {{ ref('portfolio_totals') }} as totals using (portfolio_id, rebalance_key)
    where totals.closing_value > 0
),

currency_months as (
    select doubts.doubt_key, doubts.currency, doubts.table_name, doubts.ratio, rebalances.rebalance_key
    from doubts
    inner join rebalances
        on doubts.from_date <= rebalances.next_rebalance_date and doubts.until_date >= rebalances.rebalance_date
    where doubts.currency is not null
),

-- The lists that a fund takes between rebalances.
own_lists as (
    select days.*, baskets.own_portfolio_id as index_id, baskets.currency, days.par_amount / days.list_value as share
    from {{ ref('fund_days') }} as days
    inner join {{ ref('baskets') }} as baskets on days.basket_key = baskets.basket_key
    where days.previous_date is null and days.list_value > 0
),

exposures as (
    select
        months.doubt_key,
        portfolio_id as index_id,
        months.ratio,
        sum(positions.par_amount * positions.awf * positions.closing_usd_per_par / totals.closing_value) as weight
    from {{ ref('positions') }} as positions
    inner join (
        currency_months as months inner join {{ ref('basket_portfolios') }} using (currency)
    ) using (rebalance_key, basket_key)
    inner join {{ ref('portfolio_totals') }} as totals using (portfolio_id, rebalance_key)
    where totals.closing_value > 0
    group by months.doubt_key, portfolio_id, rebalance_key, months.ratio
    union all
    select months.doubt_key, own_lists.index_id, months.ratio, abs(sum(own_lists.share * own_lists.closing_usd_per_par))
    from own_lists
    inner join currency_months as months using (rebalance_key, currency)
    group by months.doubt_key, own_lists.index_id, own_lists.taken_on, months.ratio
    union all
    select months.doubt_key, indices.index_id, months.ratio, 1 as weight
    from currency_months as months
    inner join {{ ref('indices') }} as indices on months.currency = indices.currency
    semi join {{ ref('index_rebalances') }} using (index_id, rebalance_key)
    where months.table_name = 'fx_rates'
),

effects as (
    select doubt_key, portfolio_id as index_id, effect, weight from of_bonds
    union all
    select months.doubt_key, own_lists.index_id, own_lists.share * months.usd_per_par, null
    from own_lists
    inner join bond_months as months using (rebalance_key, bond_key)
    union all
    select doubt_key, index_id, weight * abs(ratio - 1), case when ratio is null then weight end from exposures
    union all
    select
        doubt_key, unnest(coalesce(index_ids, (select list(portfolio_id) from {{ ref('portfolios') }}))), null, weight
    from doubts
    where weight is not null
),

-- An index in another currency, or a hedged or net one, shares the doubts of its portfolio.
of_indices as (
    select effects.* replace (indices.index_id as index_id) from effects
    inner join {{ ref('indices') }} as indices on effects.index_id in (indices.index_id, indices.portfolio_id)
    where indices.missing_tables is null and (effects.effect > 0 or effects.weight > 0)
)

select
    doubts.check_name,
    doubts.row_key,
    doubts.finding_date,
    round(1e4 * coalesce(max(of_indices.effect), case when bool_or(doubts.points is not null) then 0 end), 6)
        as effect_bp,
    round(coalesce(max(of_indices.weight), 0), 9) as doubted_weight,
    greatest(effect_bp / 25, doubted_weight / 0.05) as times_material,
    times_material > 1 as is_material,
    coalesce(list_sort(list_distinct(list(of_indices.index_id))), []) as index_ids
from doubts
left join of_indices on doubts.doubt_key = of_indices.doubt_key
group by doubts.check_name, doubts.row_key, doubts.finding_date
