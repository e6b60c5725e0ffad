{{ config(database=store()) }}

with portfolios as (
    select * from {{ ref('portfolios') }}
),

remembered as (
    select * from {{ ref('remembered_members') }}
),

last_members as (
    select portfolio_key, rebalance_key + 1 as rebalance_key, bond_key, true as was_member from remembered
    where bond_key is not null
),

rules as (
    select distinct index_id, rule, place from {{ ref('own_expressions') }}
    where severity is null
),

names as (
    select
        masks.portfolio_key,
        masks.rule_bits,
        string_agg(rules.rule, '|' order by rules.place) as failed_rules
    from (select distinct portfolio_key, rule_bits from {{ ref('rule_failures') }}) as masks
    inner join portfolios on masks.portfolio_key = portfolios.portfolio_key
    inner join rules on portfolios.portfolio_id = rules.index_id and (masks.rule_bits >> rules.place) % 2 = 1
    group by masks.portfolio_key, masks.rule_bits
),

failed as not materialized (
    select portfolio_key, rebalance_key, bond_key, names.failed_rules
    from {{ ref('rule_failures') }} as failures
    left join last_members using (portfolio_key, rebalance_key, bond_key)
    inner join names using (portfolio_key, rule_bits)
    where failures.was_member = (last_members.was_member is true)
),

-- In these months the rules decide nothing: an index keeps what it has, or a blend takes what its components have.
kept_months as (
    select portfolio_key, rebalance_key from remembered
    where is_kept and bond_key is null
    union all
    select portfolios.portfolio_key, rebalances.rebalance_key
    from portfolios
    inner join {{ ref('rebalances') }} as rebalances on portfolios.family = rebalances.family
    where portfolios.selection = 'blend' and (portfolios.is_back_tested or not rebalances.is_closed)
),

kept_bonds as (
    select portfolio_key, rebalance_key, bond_key from remembered
    where is_kept
    union all
    select portfolios.portfolio_key, members.rebalance_key, members.bond_key
    from {{ ref('blend_members') }} as members
    inner join portfolios on members.portfolio_id = portfolios.portfolio_id
),

judges as (
    select verdicts.profile_key, verdicts.is_wanted, portfolios.portfolio_key, portfolios.selection
    from {{ ref('profile_verdicts') }} as verdicts
    inner join portfolios on verdicts.portfolio_id = portfolios.portfolio_id
    semi join kept_months using (portfolio_key)
),

kept as (
    select
        portfolio_key,
        rebalance_key,
        bond_key,
        kept_bonds.bond_key is not null as is_kept,
        case
            when is_kept then null
            when judges.selection = 'blend' then 'in_component'
            when last_members.was_member then 'may_be_kept'
            when judges.is_wanted then 'rebalance_month'
        end as failed_rule
    from {{ ref('screened_bonds') }}
    inner join judges using (profile_key)
    semi join kept_months using (portfolio_key, rebalance_key)
    left join kept_bonds using (portfolio_key, rebalance_key, bond_key)
    left join last_members using (portfolio_key, rebalance_key, bond_key)
    where is_kept or failed_rule is not null
),

verdicts as (
    select
        portfolio_key,
        rebalance_key,
        bond_key,
        nullif(concat_ws('|', failed.failed_rules, kept.failed_rule), '') as failed_rules,
        kept.is_kept
    from failed
    full join kept using (portfolio_key, rebalance_key, bond_key)
)

select portfolios.portfolio_id, verdicts.* exclude (portfolio_key), rebalances.rebalance_date
from verdicts
inner join portfolios on verdicts.portfolio_key = portfolios.portfolio_key
inner join {{ ref('rebalances') }} as rebalances on verdicts.rebalance_key = rebalances.rebalance_key
union all by name
select closed.* exclude (bond_id), bonds.bond_key
from {{ closed('own_verdicts') }} as closed
inner join {{ ref('bonds') }} as bonds on closed.bond_id = bonds.bond_id
