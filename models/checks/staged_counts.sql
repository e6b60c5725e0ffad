{%- set of_bonds = ['amounts', 'ratings', 'prices', 'coupon_rates', 'events', 'analytics'] -%}

with known as (
    select distinct bond_id from {{ ref('stg_bonds') }}
),

counts as (
    {% for table in vendor_tables() %}
        {% if not loop.first %}union all by name{% endif %}
        {% for rows, count in [(vendor_table(table), 'read_count'), (ref('stg_' ~ table), 'staged_count')] %}
            {#- Prices are staged with their repeats, so one count does for both. -#}
            {% if table != 'prices' or loop.first %}
                {% if not loop.first %}union all by name{% endif %}
                select
                    '{{ table }}' as table_name,
                    source_file,
                    {{ 'bond_id' if table in of_bonds else 'null::varchar' }} as bond_id,
                    count(*) as {{ count }}
                from {{ rows }}
                group by all
            {% endif %}
        {% endfor %}
    {% endfor %}
)

select
    counts.table_name,
    counts.source_file,
    case when bonds.bond_id is null then counts.bond_id end as unknown_bond_id,
    coalesce(sum(counts.read_count), 0)::bigint as read_count,
    coalesce(sum(if(counts.table_name = 'prices', counts.read_count, counts.staged_count)), 0)::bigint as staged_count
from counts
left join known as bonds on counts.bond_id = bonds.bond_id
where counts.source_file <> 'index_catalog.csv'
group by all
