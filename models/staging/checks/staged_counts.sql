{%- set of_bonds = [
    'amounts', 'ratings', 'coupon_rates', 'events', 'analytics', 'call_schedules', 'bond_attributes'
] -%}

with known as (
    select distinct bond_id from {{ ref('stg_bonds') }}
),

counts as (
    -- Prices are staged with their repeats.
    select 'prices' as table_name, source_file, unknown_bond_id, price_count as read_count, price_count as staged_count
    from {{ ref('price_counts') }}
    {% for table in vendor_tables() if table != 'prices' %}
        {% for rows, count in [(vendor_table(table), 'read_count'), (ref('stg_' ~ table), 'staged_count')] %}
            union all by name
            select
                '{{ table }}' as table_name,
                given.source_file,
                {% if table in of_bonds %}
                    case when known.bond_id is null then given.bond_id end as unknown_bond_id,
                {% endif %}
                count(*) as {{ count }}
            from {{ rows }} as given
            {% if table in of_bonds %}left join known on given.bond_id = known.bond_id{% endif %}
            group by all
        {% endfor %}
    {% endfor %}
)

select
    table_name,
    source_file,
    unknown_bond_id,
    coalesce(sum(read_count), 0)::bigint as read_count,
    coalesce(sum(staged_count), 0)::bigint as staged_count
from counts
where source_file <> 'index_catalog.csv'
group by all
