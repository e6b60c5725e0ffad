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
)

select
    parts.*,
    case
        when part.selection = 'blend' then null
        when part.screen = 'any' then coalesce(part.family, screens.family)
        else screens.family
    end as part_family,
    min(part_family) over (partition by parts.index_id) as family
from parts
left join definitions as part on parts.part_id = part.index_id
left join {{ ref('screens') }} as screens on part.screen = screens.screen
