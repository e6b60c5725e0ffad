with recursive definitions as (
    select * from {{ ref('stg_index_definitions') }}
),

links as (
    select index_id, underlying_id as part_id from definitions
    where underlying_id is not null
    union distinct
    select index_id, component_id from {{ ref('stg_index_blends') }}
),

parts (index_id, part_id, is_itself) as (
    select index_id, index_id as part_id, true from definitions
    union distinct
    select parts.index_id, links.part_id, false from parts
    inner join links on parts.part_id = links.index_id
),

needs as (
    select index_id, part_id from links
    union all
    select index_id, benchmark_id from definitions
),

wanted (index_id) as (
    select index_id from {{ named_indices() }} as named
    union distinct
    select needs.part_id from wanted
    inner join needs on wanted.index_id = needs.index_id and needs.part_id is not null
)

select
    parts.*,
    try_cast(nullif(part.settlement_days, 0) as integer) as settlement_days,
    part.month_end_accrual,
    try_cast(part.reference_days as integer) as reference_days,
    part.entry_side,
    case
        when part.selection = 'blend' then null
        when part.screen = 'any' then coalesce(part.family, screens.family)
        else screens.family
    end || concat(
        format(':t+{:g}', nullif(part.settlement_days, 0)), case when part.month_end_accrual then ':month_end' end,
        format(':r-{:g}', part.reference_days), ':' || part.entry_side
    ) as part_family,
    min(part_family) over (partition by parts.index_id) as family,
    not exists (select 1 from wanted) or parts.index_id in (select wanted.index_id from wanted) as is_wanted
from parts
left join definitions as part on parts.part_id = part.index_id
left join {{ ref('screens') }} as screens on part.screen = screens.screen
