with published as (
    {{ last_publication() }}
),

-- Invented data may be replaced by anything.
guard as (
    select
        night.has_archive,
        not night.has_archive and {{ is_closing() }} as starts_closing,
        if(night.has_archive, 'set end_date to the last day to keep', 'set replace to true') as permit,
        -- The days that would still be open, had the last build closed its days.
        (
            select min(days.calendar_date) from (
                select
                    us_days.calendar_date,
                    row_number() over (order by us_days.calendar_date desc) as place
                from {{ ref('business_days') }} as us_days
                inner join published on us_days.calendar_date <= published.last_date
                where us_days.calendar = 'sifma'
            ) as days
            where days.place <= try_cast({{ setting_in_force('open_days') }} as integer)
        ) as first_open_date
    from published
    cross join {{ closed('night') }} as night  -- noqa: AL04
    where
        {{ store() is not none }} and published.is_invented is not true
        and not {{ boolean_setting('replace') }} and not {{ boolean_setting('reopen_lists') }}
),

starts as (
    select family, min(rebalance_date) as first_date from {{ ref('monthly_dates') }}
    where reference_date >= {{ date_setting('start_date') }}
    group by family
),

-- A user's index may lose days by a change to its definition, but not by the loss of the table that has it.
definitions as (
    select
        bool_or(files.table_name = 'index_definitions') is true as has_definitions,
        bool_or(files.table_name = 'holdings') is true as has_holdings,
        list_has_any(
            (select publication.changed_inputs from {{ ref('this_publication') }} as publication),
            ['index_definitions', 'index_rules', 'index_caps', 'index_blends', 'holdings']
        ) as are_changed
    from {{ vendor_table('accounts') }} as files
),

-- The changes that no setting and no definition has asked for.
changes as (
    select changes.*, indices.missing_tables
    from {{ ref('changed_levels') }} as changes
    left join {{ ref('index_parts') }} as parts on changes.index_id = parts.index_id and parts.is_itself
    left join {{ ref('indices') }} as indices on changes.index_id = indices.index_id
    left join starts on parts.family = starts.family
    left join {{ source('bondindex_previous', 'dim_indices') }} as earlier on changes.index_id = earlier.index_id
    cross join definitions
    where changes.series = 'total_return' and (changes.new_level is not null or (
        changes.level_date > {{ date_setting('end_date') }}
        or changes.level_date < starts.first_date
        or not coalesce(parts.is_wanted, not exists {{ named_indices() }})
        or earlier.is_user_defined and definitions.are_changed and indices.missing_tables is null
        and if(earlier.screen = 'holdings', definitions.has_holdings, definitions.has_definitions)
    ) is not true)
),

lists as (
    select * from {{ ref('changed_constituents') }}
    semi join {{ ref('index_rebalances') }} using (index_id, rebalance_date)
),

findings as (
    {{ finding('error', 'dropped', 'fct_index_levels', 'missing_tables',
        'This build would drop {} published levels, from {} to {}, of {}. {} If you mean to, {}.',
        ['count(*)', 'min(level_date)', 'max(level_date)', first_few('index_id'),
        "coalesce('The data has no ' || missing_tables || '.', 'Does the data folder have all its files and history?')",
        'permit']) }}
    from changes
    cross join guard
    where new_level is null
    group by missing_tables, permit

    union all
    {{ finding('error', 'restated', 'fct_index_levels', "'levels'",
        'This build starts to close days, and would change {} published levels, from {} to {}, of {}, by up to {} bp.
        If you mean to, {}.',
        ['count(*)', 'min(level_date)', 'max(level_date)', first_few('index_id'),
        "format('{:.3g}', max(abs(1e4 * (new_level / old_level - 1))))", 'permit']) }}
    from changes
    cross join guard
    where starts_closing and new_level is not null and coalesce(level_date < first_open_date, true)
    group by permit

    union all
    {{ finding('error', 'restated', 'fct_constituents', "'lists'",
        'This build starts to close days, and would change the lists that were published from {} to {} for {}, in
        the bonds {}. If you mean to, {}.',
        ['min(rebalance_date)', 'max(rebalance_date)', first_few('index_id'), first_few('bond_id'), 'permit']) }}
    from lists
    cross join guard
    where starts_closing
    group by permit

    union all
    {{ finding('error', 'no_prices', 'prices', "'for_date'",
        'The prices for {} (for_date) have not come. The U.S. market was closed, but an index on another calendar is
        calculated that day. Add the file and build again.', [date_setting('for_date')]) }}
    from {{ ref('this_publication') }}
    where not is_market_closed and last_date < {{ date_setting('for_date') }}
)

{{ stop_on_errors('findings', 'Reasons') }}
