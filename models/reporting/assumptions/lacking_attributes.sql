-- This reads the attributes themselves, since bond_fields would cost every build seconds.
with {% for kind in ['issuer', 'bond'] %}
    {{ kind }}_values as (
        select
            {{ kind }}_id,
            from_date,
            until_date,
            [unpack(alias(columns(*)))] as names,
            [unpack(case when columns(*) is distinct from null then alias(columns(*)) end)] as filled
        from {{ ref(kind ~ '_attributes') }}
    ),
{% endfor %}

attributes as (
    select 'issuer_attributes' as table_name, unnest(any_value(names)) as column_name from issuer_values
    union all
    select 'bond_attributes', unnest(any_value(names)) from bond_values
),

readers as (
    select portfolio_id, screen, table_name, column_name, list(rule) as rules
    from (
        select portfolio_id, screen, rule, unnest(fields) as column_name from {{ ref('own_readers') }}
        where index_id = portfolio_id
    ) as fields
    inner join attributes using (column_name)
    where column_name not in ('issuer_id', 'bond_id')
    group by all
),

-- The bonds that fail no rule but those which read the attribute.
failing as (
    select readers.*, verdicts.rebalance_key, verdicts.bond_key
    from {{ ref('own_verdicts') }} as verdicts
    inner join readers on verdicts.portfolio_id = readers.portfolio_id
    where verdicts.is_kept is null and list_has_all(readers.rules, string_split(verdicts.failed_rules, '|'))
),

suspects as (
    select
        readers.*,
        members.rebalance_key,
        members.bond_key,
        members.par_amount * members.awf * members.closing_usd_per_par as market_value
    from {{ ref('weighted_members') }} as members
    inner join readers on members.portfolio_id = readers.portfolio_id

    union all by name

    select failing.*
    from {{ ref('screened_bonds') }}
    inner join failing using (screen, rebalance_key, bond_key)
    inner join {{ ref('profile_verdicts') }} as verdicts using (profile_key, portfolio_id)
    where verdicts.is_wanted and verdicts.is_added is null
)

select
    suspects.portfolio_id,
    suspects.rebalance_key,
    suspects.table_name,
    suspects.column_name,
    count(suspects.market_value) as bond_count,
    {{ exact_sum('suspects.market_value') }} as market_value,
    count(*) - count(suspects.market_value) as kept_out_count
from {{ ref('snapshot_keys') }} as snapshots
inner join suspects on snapshots.rebalance_key = suspects.rebalance_key and snapshots.bond_key = suspects.bond_key
inner join {{ ref('rebalances') }} as rebalances on suspects.rebalance_key = rebalances.rebalance_key
inner join {{ ref('bonds') }} as bonds on suspects.bond_key = bonds.bond_key
left join {{ ref('issuer_history') }} as issuers on snapshots.issuer_version = issuers.issuer_version
{% for kind, id in [('issuer', 'issuers.parent_id'), ('bond', 'bonds.bond_id')] %}
    left join {{ kind }}_values
        on
            {{ id }} = {{ kind }}_values.{{ kind }}_id
            and rebalances.as_of_date >= {{ kind }}_values.from_date
            and rebalances.as_of_date < {{ kind }}_values.until_date
{% endfor %}
where not list_contains(list_concat(issuer_values.filled, bond_values.filled, []), suspects.column_name)
group by all
