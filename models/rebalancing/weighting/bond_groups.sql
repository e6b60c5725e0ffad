-- Portfolios that cap the same fields on the same screen share these rows.
with wanted as (
    select distinct screen, field_groupings from {{ ref('caps') }}
    where reads_fields
),

bonds as not materialized (  -- noqa: ST03
    select fields.*, wanted.field_groupings as _groupings
    from {{ ref('bond_fields') }} as fields
    inner join wanted on fields.screen = wanted.screen
)

select
    {{ exact_key('screen, _groupings') }} as grouping_key,
    rebalance_key,
    bond_key,
    {{ exact_key('_groups') }} as class_key,
    _groups as group_names
from {{ own('with_groups') }}('bonds')
