with findings as (
    select * from {{ ref('vendor_files') }}
    {% for name in [
        'accounts', 'codes', 'duplicates', 'bonds', 'identifiers', 'prices', 'figures', 'slips', 'overrides',
        'index_definitions', 'methodologies', 'settings', 'closing'
    ] %}
        union distinct by name
        select * from {{ ref('check_' ~ name) }}
    {% endfor %}
),

-- A file that feeds several tables has its fault once. An issuer's row without a date has none in its key.
once as (
    select * replace (replace(message, ' ' || {{ start_of_time() }}, '') as message) from findings
    qualify row_number() over (partition by findings.message order by table_name) = 1
),

-- The models know only our name for a column. The reader's own findings have the user's already.
labelled as (
    select
        once.message,
        array_to_string(list_sort(list_distinct(list(labels.column_name || ' is ''' || labels.label || ''''))), ', ')
            as words
    from once
    inner join {{ source('bondindex_vendor', 'labels') }} as labels
        on once.table_name = labels.table_name and split_part(split_part(once.message, ' (', 1), ', ', 1) = labels.name
    where
        contains(once.message, ' ' || labels.column_name || ' ')
        or contains(once.message, 'differ in ' || labels.column_name)
    group by once.message
)

select once.* replace (once.message || coalesce(' In the file, ' || labelled.words || '.', '') as message)
from once
left join labelled on once.message = labelled.message and not contains(once.message, ', row ')
