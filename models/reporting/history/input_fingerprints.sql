-- Of the content, not the bytes: the same rows in another order or file format have the same fingerprint.
{%- set keys = vendor_keys() %}
with published as (
    {{ last_publication() }}
),

staged as (
    {% for table in vendor_tables() %}
        {%- set rows, cells = ref('stg_' ~ table), "unpack(columns(lambda name: name <> 'source_file'))" %}
        {% if not loop.first %}union all{% endif %}
        select
            '{{ table }}' as table_name,
            count(*) as row_count,
            sha256(concat(count(*), ' ', sum(row_digest))) as fingerprint,
            sha256(concat(count(case when is_past then 1 end), ' ', sum(case when is_past then row_digest end)))
                as past_fingerprint
        from (
            select
                {{ 'hash(hash(' ~ cells ~ '))' if keys[table].by_month else digest(cells) }} as row_digest,
                coalesce(
                    {{ keys[table].date if keys[table].date in keys[table].key else 'null' }}
                    <= (select published.last_date from published), true
                ) as is_past
            from {{ with_bond_digest(rows) if keys[table].by_month else rows }}
        ) as digests
    {% endfor %}
),

earlier as (
    select * from {{ source('bondindex_previous', 'fct_publication_inputs') }}
    semi join published using (publication_number)
)

-- With an archive, the models see only a window of some tables. A table's fingerprint then moves on with each change.
select
    table_name,
    coalesce(merged.row_count, staged.row_count) as row_count,
    case
        when merged.table_name is null or earlier.table_name is null then staged.fingerprint
        when merged.changed_count = 0 then earlier.fingerprint
        else sha256(earlier.fingerprint || staged.fingerprint)
    end as fingerprint,
    case
        when earlier.table_name is null then coalesce(merged.row_count, staged.row_count) > 0
        when merged.table_name is not null then merged.changed_count > 0
        -- Earlier releases took a shorter kind of fingerprint, so only their counts can be compared.
        when len(earlier.fingerprint) <> len(staged.fingerprint) then earlier.row_count <> staged.row_count
        else earlier.fingerprint <> staged.fingerprint
    end as is_changed,
    (staged.past_fingerprint is not distinct from earlier.fingerprint) as has_only_grown
from staged
left join {{ closed('merged_tables') }} as merged using (table_name)
left join earlier using (table_name)
