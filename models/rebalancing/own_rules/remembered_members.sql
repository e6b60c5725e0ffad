-- The members of each index that reads is_member or has rebalance_months, where each month depends on the last.
with recursive portfolios as (
    select * from {{ ref('portfolios') }}
    where has_memory
),

months as materialized (
    select
        portfolios.portfolio_key,
        portfolios.portfolio_id,
        rebalances.rebalance_key,
        coalesce(list_contains(portfolios.rebalance_months, month(rebalances.scheduled_date)), true) as is_listed
    from portfolios
    inner join {{ ref('rebalances') }} as rebalances on portfolios.family = rebalances.family
    where portfolios.is_back_tested or not rebalances.is_closed
),

keepable as (
    select anything.rebalance_key, anything.bond_key from {{ ref('screen_any') }} as anything
    semi join months on anything.rebalance_key = months.rebalance_key and not months.is_listed
    where anything.failed_rules is null
),

{% for name, was_member in [('entering', 'not was_member'), ('staying', 'was_member')] %}
    failures_of_{{ name }} as (
        select * from {{ ref('rule_failures') }} semi join portfolios using (portfolio_key)
        where {{ was_member }}
    ),
{% endfor %}

bond_months as materialized (
    select
        portfolios.portfolio_key,
        screened.rebalance_key,
        screened.bond_key,
        verdicts.is_added is true as is_added,
        verdicts.is_wanted and verdicts.is_eligible and entering.bond_key is null as may_enter,
        verdicts.is_wanted and verdicts.is_eligible and staying.bond_key is null as may_stay,
        coalesce(verdicts.is_added, keepable.bond_key is not null) as may_be_kept,
        screened.par_amount,
        screened.parent_version
    from {{ ref('screened_bonds') }} as screened
    inner join ({{ ref('profile_verdicts') }} as verdicts inner join portfolios using (portfolio_id))
        on screened.profile_key = verdicts.profile_key
    {% for name in ['entering', 'staying'] %}
        left join failures_of_{{ name }} as {{ name }}
            on
                portfolios.portfolio_key = {{ name }}.portfolio_key
                and screened.rebalance_key = {{ name }}.rebalance_key
                and screened.bond_key = {{ name }}.bond_key
    {% endfor %}
    left join keepable
        on
            screened.rebalance_key = keepable.rebalance_key
            and screened.bond_key = keepable.bond_key
            and portfolios.rebalance_months is not null
    where may_enter or may_stay or may_be_kept
),

-- What a selection of the largest reads.
rivals as materialized (
    select
        bond_months.portfolio_key,
        bond_months.rebalance_key,
        bond_months.bond_key,
        bond_months.par_amount,
        portfolios.portfolio_id,
        portfolios.selection,
        portfolios.max_bonds,
        rebalances.universe_date,
        parents.parent_id,
        parents.parent_key,
        terms.registration,
        terms.issue_date,
        terms.effective_maturity_date
    from bond_months
    inner join portfolios on bond_months.portfolio_key = portfolios.portfolio_key and portfolios.selection <> 'all'
    inner join {{ ref('rebalances') }} as rebalances on bond_months.rebalance_key = rebalances.rebalance_key
    inner join {{ ref('bond_terms') }} as terms on {{ terms_on('bond_months.bond_key', 'rebalances.as_of_date') }}
    inner join {{ ref('issuer_history') }} as parents on bond_months.parent_version = parents.issuer_version
),

starts as (
    select portfolio_key, portfolio_id, min(rebalance_key) - 1 as rebalance_key from months
    group by portfolio_key, portfolio_id
),

-- Each month has one row without a bond, which keeps the recursion going while the index is empty.
states (portfolio_key, rebalance_key, bond_key, is_kept) as (
    (
        select portfolio_key, rebalance_key, null::integer, false from starts
        union all
        select starts.portfolio_key, starts.rebalance_key, closed.bond_key, false
        from {{ ref('closed_members') }} as closed
        inner join starts using (portfolio_id, rebalance_key)
    )

    union all

    (
        with last_month as (
            select portfolio_key, rebalance_key + 1 as rebalance_key, count(bond_key) as member_count from states
            group by all
        ),

        this_month as (
            select portfolio_key, rebalance_key, not months.is_listed and last_month.member_count > 0 as is_keeping
            from last_month
            inner join months using (portfolio_key, rebalance_key)
        ),

        tried as (
            select
                bond_months.*,
                this_month.is_keeping,
                last.bond_key is not null as was_member,
                if(was_member, bond_months.may_stay, bond_months.may_enter) as is_eligible
            from bond_months
            inner join this_month using (portfolio_key, rebalance_key)
            left join states as last using (portfolio_key, bond_key)
        ),

        competing as (
            select rivals.* from tried
            inner join rivals using (portfolio_key, rebalance_key, bond_key)
            where tried.is_eligible
        ),

        passed_over as (
            select portfolios.portfolio_key, verdicts.bond_key
            from ({{ largest_verdicts('competing') }}) as verdicts
            inner join portfolios on verdicts.portfolio_id = portfolios.portfolio_id
            where verdicts.failed_rules is not null
        )

        select tried.portfolio_key, tried.rebalance_key, tried.bond_key, tried.is_keeping
        from tried
        left join passed_over using (portfolio_key, bond_key)
        where
            case
                when tried.is_keeping then tried.was_member and tried.may_be_kept
                else tried.is_added or tried.is_eligible and passed_over.bond_key is null
            end
        union all
        select portfolio_key, rebalance_key, null, is_keeping from this_month
    )
)

select * from states
