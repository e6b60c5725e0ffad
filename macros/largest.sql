{#
    Mega 30 (largest_bonds) and Dividend Aristocrats (largest_issuers): one bond an issuer, up to max_bonds. `rows` are
    like those of candidate_terms. It is a macro because remembered_members must run it month by month.
#}
{% macro largest_verdicts(rows) -%}
{%- set bond_order = 'par_amount desc, issue_date desc, effective_maturity_date desc, bond_key' %}
with months as (
    select
        rebalances.rebalance_key,
        {{ bond_indices.rule_in_force('mega_excludes_144a', 'rebalances.family', 'rebalances.scheduled_date') }} = 1
            as excludes_144a,
        {{ bond_indices.add_months('rebalances.scheduled_date', '12 * ' ~ bond_indices.selection_limit('aristocrats_min_years')) }}
            as earliest_maturity,
        {{ bond_indices.add_months('rebalances.scheduled_date', '12 * ' ~ bond_indices.selection_limit('aristocrats_max_years')) }}
            as too_late_maturity
    from {{ ref('rebalances') }} as rebalances
),

sifted as (
    select
        candidates.*,
        case
            when
                candidates.selection = 'largest_bonds'
                and months.excludes_144a
                and candidates.registration in ('144a', '144a_rights')
                then 'not_144a'
            when
                candidates.selection = 'largest_issuers'
                and candidates.effective_maturity_date
                not between months.earliest_maturity and months.too_late_maturity - 1
                then 'selection_maturity'
        end as failed_rule
    from {{ rows }} as candidates
    inner join months on candidates.rebalance_key = months.rebalance_key
),

within_issuer as (
    select
        *,
        row_number() over (
            partition by portfolio_id, rebalance_key, parent_key, failed_rule is null order by {{ bond_order }} asc
        ) = 1 and failed_rule is null as is_first_choice
    from sifted
),

-- A recursion can have no as-of join.
market_caps as (
    select
        *,
        lead(as_of_date, 1, {{ bond_indices.end_of_time() }}) over (partition by issuer_id order by as_of_date)
            as until_date
    from {{ ref('stg_market_caps') }}
),

first_choices as (
    select
        choices.*,
        caps.market_cap
    from within_issuer as choices
    left join market_caps as caps
        on
            choices.parent_id = caps.issuer_id
            and choices.universe_date >= caps.as_of_date
            and choices.universe_date < caps.until_date
    where choices.is_first_choice
),

ranked as (
    select
        *,
        row_number() over (
            partition by portfolio_id, rebalance_key
            order by
                case when selection = 'largest_issuers' then market_cap end desc nulls last,
                case when selection = 'largest_issuers' then parent_key end asc,
                {{ bond_order }} asc
        ) as place
    from first_choices
)

select
    portfolio_id,
    rebalance_key,
    bond_key,
    case when place > max_bonds then 'among_largest' end as failed_rules
from ranked

union all

select
    portfolio_id,
    rebalance_key,
    bond_key,
    coalesce(failed_rule, 'one_per_issuer') as failed_rules
from within_issuer
where not is_first_choice
{%- endmacro %}
