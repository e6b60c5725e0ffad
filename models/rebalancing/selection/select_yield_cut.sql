-- S&P International. Each month depends on the last: on who was a member, and on who is barred.
-- yield_cut.priced_for_entry: With daily prices, an addition has an external price on the reference date, and a member
--   has one on that day or the {member_price_days} business days before it.
-- yield_cut.yield_cut: In {yield_cut_month}, the bond is not among the {yield_cut_fraction} of its currency with the
--   lowest yields, if that currency has more than {yield_cut_above_bonds} eligible bonds.
-- yield_cut.not_barred: The bond was not cut, and did not drop out, at the last such rebalance.
with recursive universe as (
    select * from {{ ref('yield_cut_universe') }}
),

carried as (
    select
        portfolio_id,
        rebalance_key + 1 as rebalance_key,
        bond_key,
        is_barred,
        not is_barred and failed_rules is null as is_member
    from {{ ref('closed_selections') }}
    where is_latest and is_barred is not null
),

-- A row for every month of a bond's eligibility, and for a year after: a bar outlasts a failed screen.
spans as (
    select
        portfolio_id,
        bond_key,
        unnest(generate_series(min(rebalance_key), max(rebalance_key) + 12))::integer as rebalance_key
    from (
        select * from universe
        union all by name
        select * from carried
    ) as months
    group by portfolio_id, bond_key
),

bond_months as materialized (
    select
        spans.*,
        universe.* exclude (portfolio_id, bond_key, rebalance_key, is_september),
        universe.bond_key is not null as is_in_universe,
        carried.is_member as was_closed_member,
        carried.is_barred as was_closed_barred,
        coalesce(universe.is_september, month(rebalances.scheduled_date) = {{ selection_limit('yield_cut_month') }})
            as is_september,
        {{ selection_limit('yield_cut_above_bonds') }} as cut_above_bonds,
        {{ selection_limit('yield_cut_fraction') }} as cut_fraction
    from spans
    left join universe using (portfolio_id, bond_key, rebalance_key)
    left join carried using (portfolio_id, bond_key, rebalance_key)
    inner join {{ ref('rebalances') }} as rebalances
        on spans.rebalance_key = rebalances.rebalance_key and rebalances.family = 'sp_intl'
),

-- The row without a bond is the clock: it keeps the recursion going through months with no bonds.
states (portfolio_id, rebalance_key, bond_key, is_member, is_barred, failed_rules) as (
    select null::varchar, min(rebalance_key) - 1, null::integer, false, false, null::varchar from bond_months

    union all

    (
        with eligible as (
            select
                months.*,
                coalesce(last.is_member, months.was_closed_member, false) as was_member,
                coalesce(last.is_barred, months.was_closed_barred, false)
                and not months.is_september as is_still_barred,
                coalesce(
                    case when was_member then months.is_priced_to_stay else months.is_priced_to_enter end, false
                ) as is_priced,
                is_priced and not is_still_barred as is_eligible
            from bond_months as months
            inner join states as clock on months.rebalance_key = clock.rebalance_key + 1 and clock.bond_key is null
            left join states as last on months.portfolio_id = last.portfolio_id and months.bond_key = last.bond_key
        ),

        cut as (
            select
                *,
                is_september and is_eligible
                and count(*) over peers > cut_above_bonds
                and row_number() over (peers order by yield_pct nulls last, bond_key)
                <= floor(cut_fraction * count(*) over peers) as is_cut
            from eligible
            window peers as (partition by portfolio_id, currency, is_eligible)
        )

        select
            portfolio_id,
            rebalance_key,
            bond_key,
            is_eligible and not is_cut,
            is_still_barred or is_cut or (is_september and was_member and not is_eligible),
            nullif(concat_ws(
                '|',
                case when not is_priced then 'priced_for_entry' end,
                case when is_still_barred then 'not_barred' end,
                case when is_cut then 'yield_cut' end
            ), '')
        from cut
        union all
        select null, clock.rebalance_key + 1, null, false, false, null
        from states as clock
        where
            clock.bond_key is null
            and clock.rebalance_key < (select max(months.rebalance_key) from bond_months as months)
    )
)

-- A barred bond has a row even while it fails its screen, so that a closed month remembers the bar.
select
    states.portfolio_id,
    states.rebalance_key,
    states.bond_key,
    case when universe.bond_key is not null then states.failed_rules end as failed_rules,
    states.is_barred
from states
left join universe using (portfolio_id, rebalance_key, bond_key)
where universe.bond_key is not null or states.is_barred
