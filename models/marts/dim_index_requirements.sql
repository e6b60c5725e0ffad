{%- set selections = [
    'select_largest', 'select_dow_jones', 'select_yield_cut', 'select_quality_value', 'blend_members', 'fund_positions'
] %}
{%- set blanks = {
    'max_bonds': 'indices.max_bonds',
    'issuer_cap': percent('coalesce(indices.issuer_cap, 1)'),
    'price_age': count_in_words(whole_setting('max_price_age_days'), 'day'),
    'duration_band': number_setting('qv_duration_band_years'),
    'days_early': count_in_words(days_early('indices.family'), 'day'),
    'bar_months': count_in_words(rule_in_force('dow_jones_bar_months', "'sp2'", end_of_time()), 'month'),
    'aristocrats_min_years': count_in_words(selection_limit('aristocrats_min_years') ~ '::integer', 'year'),
    'aristocrats_max_years': count_in_words(selection_limit('aristocrats_max_years') ~ '::integer', 'year'),
    'dow_jones_hold_months': count_in_words(selection_limit('dow_jones_hold_months') ~ '::integer', 'month'),
    'member_price_days': selection_limit('member_price_days') ~ '::integer',
    'yield_cut_month': 'monthname(make_date(2000, ' ~ selection_limit('yield_cut_month') ~ '::integer, 1))',
    'yield_cut_fraction': percent(selection_limit('yield_cut_fraction')),
    'yield_cut_above_bonds': selection_limit('yield_cut_above_bonds') ~ '::integer',
    'qv_lowest_fraction': percent(selection_limit('qv_lowest_fraction')),
    'qv_bond_multiple': "format('{:g}', " ~ selection_limit('qv_bond_multiple') ~ ')',
    'qv_sector_band': "format('{:g}', 100 * " ~ selection_limit('qv_sector_band') ~ ')',
    'qv_turnover': percent(selection_limit('qv_turnover')),
} %}

with indices as (
    select * from {{ ref('indices') }}
),

wordings as (
    select null::varchar as selection, null::varchar as rule, 0 as place, null::varchar as wording
    {% for name in selections %}{{ rule_wordings(name) }}{% endfor %}
),

cells as (
    select
        string_agg(
            coalesce(
                format('{:g} to under {:g} years', enters_from_months / 12, enters_below_months / 12),
                format('or {:g} years and more', enters_from_months / 12)
            ),
            ', ' order by cell
        ) as cell_entries,
        {{ list_in_words("list(format('{:g}', stays_from_months / 12) order by cell)") }} as cell_minimums,
        (
            select {{ list_in_words("list(places || ' ' || lower(sector) order by places desc)") }}
            from {{ ref('sector_buckets') }}
            where selection = 'dow_jones'
        ) as bucket_places
    from {{ ref('dow_jones_cells') }}
),

limits as (
    select
        indices.index_id,
        indices.selection,
        cells.*,
        {% for name, figure in blanks.items() %}
            ({{ figure }})::varchar as {{ name }},
        {% endfor %}
        (
            select min(dated.effective_date)::varchar from {{ ref('dated_rules') }} as dated
            where
                dated.rule = 'mega_excludes_144a' and dated.rule_value = 1
                and dated.family = {{ base_family('indices.family') }}
        ) as no_144a_date
    from indices
    cross join cells
),

listed as (
    select indices.index_id, 'screen' as stage, rules.rule, rules.place, rules.requirement
    from indices
    inner join {{ ref('dim_screen_rules') }} as rules on indices.base_screen = rules.screen
    {% for filter in filters() %}
        union all
        select
            index_id,
            'filter',
            '{{ filter.rule }}',
            {{ 100 + loop.index }},
            '{{ filter.subject }} ' || rtrim(concat_ws(', and ', {{ filter.words | join(', ') }}), '.') || '.'
        from indices
        where {{ is_filtered_by(filter) }}
    {% endfor %}
    union all
    select
        limits.index_id,
        'selection',
        wordings.rule,
        200 + wordings.place,
        {{ fill_blanks(
            'wordings.wording', 'limits', blanks | list + ['cell_entries', 'cell_minimums', 'bucket_places', 'no_144a_date']
        ) }}
    from limits
    inner join wordings on limits.selection = wordings.selection
    where wordings.rule <> 'not_144a' or limits.no_144a_date is not null
    union all
    select
        indices.index_id,
        if(rules.rule like 'committee%', 'committee', 'months'),
        rules.rule,
        if(rules.rule like 'committee%', 400, 300),
        rules.requirement
    from indices
    inner join {{ ref('rules') }} as rules
        on
            rules.rule = 'committee_exclusion'
            or indices.rebalance_months is not null and rules.rule in ('rebalance_month', 'may_be_kept')
),

-- Where a later rule is narrower than the screen's, the screen's words alone would mislead, so both have one wording.
narrowed as (
    select
        listed.index_id,
        listed.rule as later_rule,
        case
            when listed.rule = 'fits_cell' then 'maturity'
            when listed.rule = 'selection_maturity' and screens.family = 'sp500' then 'maturity'
            when listed.rule = 'not_144a' and screens.family = 'sp500' then 'registration'
            when listed.rule = 'index_min_amount' and indices.min_amount >= screens.min_amount then 'min_amount'
        end as screen_rule,
        if(listed.rule = 'not_144a', 'The bond is publicly registered. ', '') || listed.requirement as requirement
    from listed
    inner join indices on listed.index_id = indices.index_id
    inner join {{ ref('screens') }} as screens on indices.base_screen = screens.screen
    where screen_rule is not null
)

select
    listed.index_id,
    listed.rule,
    row_number() over (partition by listed.index_id order by listed.place, listed.rule)::integer as place,
    listed.stage,
    coalesce(narrowed.requirement, listed.requirement) as requirement
from listed
left join narrowed
    on listed.index_id = narrowed.index_id and listed.rule in (narrowed.later_rule, narrowed.screen_rule)
order by listed.index_id, place
