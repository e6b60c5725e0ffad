-- Where an index remembers its members, each bond is tried both as a member and as a newcomer.
with judges as (
    select
        screen,
        portfolio_id,
        portfolio_key,
        if(is_back_tested, {{ start_of_time() }}, {{ listed_date() }}) as carried_until,
        unnest(if(has_memory, [false, true], [false])) as is_member
    from {{ ref('portfolios') }}
    where has_rules
),

bonds as not materialized (  -- noqa: ST03
    select
        fields.*,
        judges.portfolio_id,
        judges.portfolio_key,
        judges.is_member
    from {{ ref('bond_fields') }} as fields
    inner join judges on fields.screen = judges.screen and fields.rebalance_date > judges.carried_until
)

-- A rule that a bond fails sets the bit at its place in own_expressions.
select
    portfolio_key,
    rebalance_key,
    bond_key,
    is_member as was_member,
    _failures as rule_bits
from {{ own('with_failures') }}('bonds')
where _failures <> 0
