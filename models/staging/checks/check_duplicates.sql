with repeated_rows as (
    {% for table, entry in vendor_keys().items() %}
        {%- set key = entry.key | join(', ') %}
        {%- set rows = ref('repeated_prices') if table == 'prices' else ref('stg_' ~ table) %}
        {% if not loop.first %}union all{% endif %}
        select
            '{{ table }}' as table_name,
            concat_ws(' ', {{ key }}) as row_key,
            source_file,
            to_json(struct_pack(unpack(columns(*)))) as as_json
        from {{ rows }}
        where hash({{ key }}) in (
            select hash({{ key }}) from {{ rows }}
            group by {{ key }}
            having count(*) > 1
        )
    {% endfor %}
),

named as (
    select
        *,
        unnest(json_keys(as_json)) as column_name
    from repeated_rows
),

cells as (
    select
        *,
        coalesce(nullif(json_extract_string(as_json, column_name), {{ start_of_time() }}::varchar), 'blank') as cell
    from named
)

select
    'error' as severity,
    'conflicting_duplicate' as check_name,
    table_name,
    row_key,
    format(
        '{} ({}): rows with this key differ in {}: {}. Keep one. {}',
        string_agg(distinct source_file, ', ' order by source_file),
        row_key,
        replace(column_name, 'notch', 'rating, as a notch from AAA = 1'),
        string_agg(distinct cell, ' and ' order by cell),
        if(
            table_name = 'holdings',
            'In mapping.yml, `keep: sum` adds a file''s lots, and `keep: last_file` takes the later file''s row.',
            'In mapping.yml, `keep` says which: first, last, most_common or last_file.'
        )
    ) as message
from cells
where column_name not in ('source_file', 'is_priced_at_mid')
group by table_name, row_key, column_name
having count(distinct cell) > 1
-- A blank country of risk is that of incorporation, so it repeats the same difference.
qualify row_number() over (
    partition by table_name, row_key, list_sort(list(distinct cell)), column_name[:7] order by column_name
) = 1
