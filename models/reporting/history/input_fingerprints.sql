-- depends_on: {{ ref('previous_publication') }}
-- Of the content, not the bytes: the same rows in another order or file format have the same fingerprint.
-- A column that a later release added counts only where it is filled, so an upgrade changes no fingerprint.
{%- set added = {
    'bonds': ['last_coupon_date', 'float_frequency', 'float_day_count', 'terms_date', 'bond_status', 'float_margin_bp'],
    'call_schedules': ['call_style'],
    'ratings': ['is_selective_default'],
    'issuer_ratings': ['is_selective_default'],
    'prices': ['accrued', 'is_dirty'],
    'index_definitions': filter_limits(filters()[7:]) + [
        'benchmark_id', 'family', 'rating_method', 'rating_agencies', 'tilt', 'rebalance_months'
    ],
} %}
{%- set keys = vendor_keys() %}
with staged as (
    {% for table in vendor_tables() %}
        {% if not loop.first %}union all{% endif %}
        select
            '{{ table }}' as table_name,
            count(*) as row_count,
            {% for name, rows in {'fingerprint': 'true', 'past_fingerprint': 'is_past'}.items() %}
                md5(concat(
                    {% for column in added.get(table, []) %}
                        sum(case when {{ rows }} and {{ column }} is not null then hash(row_hash, {{ column }}) end),
                    {% endfor %}
                    count(case when {{ rows }} then 1 end), ' ', sum(case when {{ rows }} then row_hash end)
                )) as {{ name }},
            {% endfor %}
        from (
            select
                *,
                hash(hash(unpack(columns(
                    lambda name: name not in
                    {{ ['source_file', 'is_priced_at_mid'] + added.get(table, []) }}
                )))) as row_hash,
                coalesce(
                    {{ keys[table].date if keys[table].date in keys[table].key else 'null' }}
                    <= (select published.last_date from ({{ last_publication() }}) as published), true
                ) as is_past
            from {{ ref('stg_' ~ table) }}
        )
    {% endfor %}
),

earlier as (
    select * from {{ source('bondindex_previous', 'fct_publication_inputs') }}
    qualify publication_number = max(publication_number) over ()
)

-- With an archive, the models see only a window of some tables. A table's fingerprint then moves on with each change.
select
    staged.table_name,
    coalesce(merged.row_count, staged.row_count) as row_count,
    case
        when merged.table_name is null or earlier.table_name is null then staged.fingerprint
        when merged.changed_count = 0 then earlier.fingerprint
        else md5(earlier.fingerprint || staged.fingerprint)
    end as fingerprint,
    staged.past_fingerprint is not distinct from earlier.fingerprint as has_only_grown
from staged
left join {{ closed('merged_tables') }} as merged using (table_name)
left join earlier using (table_name)
