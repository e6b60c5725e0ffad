with assumed as (
    select * from {{ ref('assumed_values') }}
),

change_dates as (
    select distinct bond_key, unnest([from_date, until_date]) as from_date from assumed
),

stretches as (
    select
        bond_key,
        from_date,
        lead(from_date) over (partition by bond_key order by from_date) as until_date
    from change_dates
)

select
    stretches.bond_key,
    stretches.from_date,
    stretches.until_date,
    list_sort(list_distinct(list(assumed.column_name))) as column_names,
    dense_rank() over (order by column_names)::integer as assumption_key
from stretches
inner join assumed
    on
        stretches.bond_key = assumed.bond_key
        and stretches.from_date >= assumed.from_date
        and stretches.from_date < assumed.until_date
group by stretches.bond_key, stretches.from_date, stretches.until_date
