{%- set for_lists = vendor_keys().items() | selectattr('1.for_lists') | map('first') | list -%}
{#- These say how a build is run, and move no figure. -#}
{%- set idle_settings = [
    'for_date', 'indices', 'needs_approval', 'open_days', 'reopen_from', 'reopen_lists', 'replace', 'stop_on_warnings'
] -%}

with restated as (
    select index_id, max(level_date) as last_date from {{ ref('changed_levels') }}
    group by index_id
),

relisted as (
    select lists.bond_id, lists.rebalance_date, issuers.issuer_id, issuers.parent_id
    from (select distinct bond_id, rebalance_date from {{ ref('changed_constituents') }}) as lists
    left join {{ ref('bonds') }} as bonds on lists.bond_id = bonds.bond_id
    left join {{ ref('issuer_history') }} as issuers on bonds.issuer_id = issuers.issuer_id
),

baskets as (
    select baskets.basket_key, max(restated.last_date) as last_date
    from restated
    inner join {{ ref('indices') }} as indices on restated.index_id = indices.index_id
    inner join {{ ref('basket_portfolios') }} as baskets on indices.portfolio_id = baskets.portfolio_id
    group by baskets.basket_key
),

-- A row matters only if it is about a bond or issuer that a change touches, and counts by the last changed day.
-- The blank id stands for rows about neither, such as an exchange rate or a rule.
reaches as (
    select false as is_for_lists, bonds.bond_id as subject_id, max(baskets.last_date) as last_date
    from {{ ref('positions') }} as positions
    inner join baskets on positions.basket_key = baskets.basket_key
    inner join {{ ref('bonds') }} as bonds on positions.bond_key = bonds.bond_key
    group by bonds.bond_id
    union all
    select false as is_for_lists, '' as subject_id, max(last_date) as last_date from restated
    union all
    select null as is_for_lists, unnest([bond_id, issuer_id, parent_id, '']), rebalance_date from relisted
),

named_rows as (
    select distinct changed.table_name, changed.row_key, changed.counts_from
    from {{ closed('changed_rows') }} as changed
    semi join reaches
        on
            coalesce(changed.bond_id, if(changed.is_for_lists, changed.issuer_id, null), '') = reaches.subject_id
            and changed.counts_from <= reaches.last_date
            and coalesce(changed.is_for_lists = reaches.is_for_lists, true)
    where not {{ names_other_index('changed.table_name', 'changed.row_key') }}
),

inputs as (
    select unnest(changed_inputs) as table_name from {{ ref('this_publication') }}
)

select * from named_rows
union all by name
select inputs.table_name from inputs
left join {{ ref('input_fingerprints') }} as tables on inputs.table_name = tables.table_name
where case
    when inputs.table_name = 'settings'
        then exists (
            select 1 from {{ ref('settings') }} as settings
            cross join ({{ last_publication() }}) as published
            where
                settings.setting_name not in {{ idle_settings }}
                and settings.setting_value is distinct from (published.settings ->> settings.setting_name)
        )
    when tables.table_name is null then true
    -- Without an archive, only whole tables can be compared.
    else
        not (select night.has_archive from {{ closed('night') }} as night)
        and not tables.has_only_grown
        and inputs.table_name not in ('accepted_warnings', 'official_levels')
        and (
            inputs.table_name not in {{ for_lists }} or inputs.table_name like '%ratings'
            or exists (select 1 from relisted)
        )
end
