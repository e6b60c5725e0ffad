with raised as (
    select * from {{ ref('input_warnings') }}
    {% for name in [
        'indices', 'exchange_rates', 'selections', 'holdings', 'feeds', 'portfolios', 'valuations', 'publication'
    ] %}
        union all by name
        select * from {{ ref('check_' ~ name) }}
    {% endfor %}
),

-- One cause, such as a closure, can raise these for every index. The first of over three then speaks for them all.
alike as (
    select
        raised.*,
        doubts.effect_bp,
        doubts.doubted_weight,
        doubts.times_material,
        doubts.is_material is true as is_material,
        doubts.index_ids as doubted_ids,
        case
            when raised.check_name in ('unpriced_index', 'dropped_levels', 'restated_levels', 'restated_lists')
                then split_part(raised.row_key, ' ', 1)
        end as index_id,
        list_sort(list(index_id) filter (where index_id is not null) over by_day) as index_ids
    from raised
    left join {{ ref('doubts') }} as doubts
        on
            raised.check_name = doubts.check_name and raised.row_key = doubts.row_key
            and raised.finding_date is not distinct from doubts.finding_date
    window by_day as (partition by raised.check_name, raised.finding_date)
),

findings as (
    select
        * replace (
            message || if(len(index_ids) > 3, format(' {} other indices have a like warning.', len(index_ids) - 1), '')
                as message,
            case
                when len(index_ids) > 3 then index_ids
                when index_id is not null then coalesce(doubted_ids, [index_id])
                else doubted_ids
            end as index_ids
        )
    from alike
    qualify
        coalesce(len(alike.index_ids), 0) <= 3
        or row_number() over (
            partition by check_name, finding_date order by is_material desc, finding_weight desc, row_key asc
        ) = 1
),

-- A warning without a day holds today.
bond_days as (
    select distinct
        bonds.bond_key,
        findings.finding_bond_id,
        findings.finding_date,
        least(findings.finding_date, span.last_date) as held_date
    from findings
    inner join {{ ref('bonds') }} as bonds on findings.finding_bond_id = bonds.bond_id
    cross join {{ ref('build_span') }} as span
),

-- The rebalance that opens the day's month, or else the first.
bond_months as (
    select
        bond_days.*,
        rebalances.rebalance_key
    from bond_days
    inner join {{ ref('rebalances') }} as rebalances
        on
            (bond_days.held_date > rebalances.rebalance_date or rebalances.is_first)
            and bond_days.held_date <= rebalances.next_rebalance_date
),

smallest_totals as (
    select portfolios.basket_key, totals.rebalance_key, min(totals.closing_value) as closing_value
    from {{ ref('portfolio_totals') }} as totals
    inner join {{ ref('basket_portfolios') }} as portfolios on totals.portfolio_id = portfolios.portfolio_id
    group by portfolios.basket_key, totals.rebalance_key
),

weights as (
    select
        bond_months.finding_bond_id,
        bond_months.finding_date,
        max(positions.par_amount * positions.awf * positions.closing_usd_per_par / nullif(totals.closing_value, 0))
            as weight
    from {{ ref('positions') }} as positions
    inner join bond_months using (rebalance_key, bond_key)
    inner join smallest_totals as totals using (basket_key, rebalance_key)
    group by bond_months.finding_bond_id, bond_months.finding_date
)

select
    findings.severity,
    findings.check_name,
    findings.table_name as "table",  -- noqa: RF06
    findings.row_key as "key",  -- noqa: RF06
    {{ printable('findings.message') }} as message,
    findings.finding_date as warning_date,
    findings.finding_bond_id as bond_id,
    case
        when findings.finding_bond_id is null then findings.finding_weight
        else coalesce(weights.weight, 0)
    end as index_weight,
    row_number() over (
        order by
            case when findings.is_material then findings.times_material end desc nulls last,
            coalesce(index_weight = 0 or findings.finding_date > span.last_date, false) asc,
            findings.finding_date desc nulls first,
            index_weight desc nulls first,
            findings.check_name asc,
            findings.row_key asc,
            findings.message asc
    )::integer as priority,
    findings.index_ids,
    (
        select {{ printable("string_agg(accepted.reason, '; ' order by accepted.reason)") }}
        from {{ ref('stg_accepted_warnings') }} as accepted
        where {{ accepts('accepted', 'findings') }}
    ) as accepted_reason,
    findings.effect_bp,
    findings.doubted_weight,
    findings.is_material
from findings
cross join {{ ref('build_span') }} as span
left join weights
    on
        findings.finding_bond_id = weights.finding_bond_id
        and findings.finding_date is not distinct from weights.finding_date
order by priority
