{%- set optional = {
    'issuers': ['parent_id', 'country_of_risk', 'issuer_type', 'is_spv'], 'bonds': ['features'],
    'withholding_rates': ['rate']
} -%}

-- A blank among values is the vendor's way to say "none". A column with no values at all says nothing.
with unused as (
    {% for table, columns in optional.items() %}
        {% if not loop.first %}union all{% endif %}
        select
            unnest([
                {% for column in columns %}
                    case when count({{ column }}) = 0 then '{{ column }}' end,
                {% endfor %}
            ]) as column_name
        from {{ vendor_table(table) }}
    {% endfor %}
),

counts as (
    select column_name, count(distinct bond_key) as bond_count from {{ ref('assumed_values') }}
    group by column_name
)

select
    defaults.*,
    coalesce(counts.bond_count, 0) as bond_count,
    defaults.named_when = 'always' or (defaults.named_when = 'all_blank' and unused.column_name is not null) as is_named
from {{ ref('defaults') }} as defaults
left join counts on defaults.column_name = counts.column_name
left join unused on defaults.column_name = unused.column_name
