with latest as (
    select
        assumptions.*,
        indices.family
    from {{ ref('fct_assumptions') }} as assumptions
    inner join {{ ref('indices') }} as indices on assumptions.index_id = indices.index_id
    where assumptions.is_notable
    qualify row_number() over (
        partition by assumptions.table_name, assumptions.column_name, indices.family
        order by
            assumptions.is_proforma asc,
            assumptions.rebalance_date desc,
            assumptions.bond_count + assumptions.kept_out_count desc,
            assumptions.index_id asc
    ) = 1
)

select
    column_name,
    max(weight) as weight,
    format(
        '{}.{} is blank, and taken as {}: {}.', table_name, column_name, taken_as,
        string_agg(
            format('{} of {}', {{ percent('weight') }}, index_id)
            || if(kept_out_count > 0, format(' ({} kept out)', kept_out_count), ''),
            ', ' order by weight desc, index_id asc
        )
    ) as note
from latest
group by table_name, column_name, taken_as
