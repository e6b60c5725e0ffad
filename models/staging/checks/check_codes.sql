{%- set coded = [
    ('issuers', 'issuer_id', {
        'country_of_incorporation': 'country', 'country_of_risk': 'country', 'issuer_type': 'issuer_type',
        'gics_sector': 'gics_sector'
    }),
    ('bonds', 'bond_id', {
        'currency': 'currency', 'coupon_frequency': 'coupon_frequency', 'day_count': 'day_count',
        'coupon_type': 'coupon_type', 'registration': 'registration', 'market': 'market', 'seniority': 'seniority',
        'features': 'feature', 'float_frequency': 'coupon_frequency', 'float_day_count': 'day_count'
    }),
    ('call_schedules', 'bond_id, call_date', {'call_style': 'call_style'}),
    ('ratings', 'bond_id, effective_date', {'agency': 'agency'}),
    ('issuer_ratings', 'issuer_id, effective_date', {'agency': 'agency'}),
    ('issuer_sectors', 'issuer_id', {'gics_sector': 'gics_sector'}),
    ('events', 'bond_id, event_date', {'event_type': 'event_type'}),
    ('fx_rates', 'rate_date', {'currency': 'currency'}),
    ('yield_curves', 'curve_date', {'currency': 'currency'}),
    ('withholding_rates', 'effective_date', {'country': 'country'}),
    ('legacy_returns', 'month_end', {'currency': 'currency'}),
    ('overrides', 'bond_id, effective_date', {'action': 'action', 'family': 'family'}),
    ('index_definitions', 'index_id', {
        'screen': 'screen', 'currency': 'currency', 'return_type': 'return_type', 'domicile': 'domicile',
        'sectors': 'gics_sector', 'excluded_sectors': 'gics_sector', 'selection': 'selection',
        'weighting': 'weighting', 'rating_method': 'rating_method', 'rating_agencies': 'agency',
        'entry_side': 'entry_side'
    }),
] -%}
{%- set rated = [
    ('ratings', 'bond_id, agency, effective_date', 'rating'),
    ('issuer_ratings', 'issuer_id, agency, effective_date', 'rating'),
    ('index_definitions', 'index_id', 'best_rating'),
    ('index_definitions', 'index_id', 'worst_rating'),
] -%}

with spellings as (
    select * from {{ ref('code_spellings') }}
),

cells as (
    {% for table, key, domains in coded %}
        {% if not loop.first %}union all{% endif %}
        select
            '{{ table }}' as table_name,
            source_file,
            concat_ws(' ', {{ key }}) as row_key,
            unnest({{ domains.keys() | list }}) as column_name,
            unnest({{ domains.values() | list }}) as domain,
            unnest([{{ domains.keys() | join('::varchar, ') }}::varchar]) as cell
        from {{ vendor_table(table) }}
    {% endfor %}
),

distinct_cells as (
    select
        table_name,
        source_file,
        column_name,
        domain,
        min(row_key) as row_key,
        count(*) as row_count,
        unnest(case
            when column_name in ('features', 'sectors', 'excluded_sectors', 'rating_agencies')
                then {{ split_list('cell') }}
            else [cell]
        end) as given
    from cells
    where cell is not null
    group by table_name, source_file, column_name, domain, cell
),

unknown_codes as (
    select
        cells.*,
        case
            when cells.domain in ('country', 'currency') then 'its ISO code'
            else 'one of ' || (
                select string_agg(distinct known.code, ', ' order by known.code) from spellings as known
                -- These come with their screens, and cannot be chosen.
                where
                    known.domain = cells.domain
                    and not (known.domain = 'selection' and known.code in ('dow_jones', 'optimiser', 'yield_cut'))
                    and known.code not like '% NON-EOM'
                    and (known.domain, known.code) not in (('weighting', 'optimised'), ('screen', 'holdings'))
            ) || if(cells.domain = 'day_count', ', with NON-EOM after it if need be', '')
        end as choices
    from distinct_cells as cells
    anti join spellings on cells.domain = spellings.domain and spellings.spelling = {{ folded('cells.given') }}
),

distinct_ratings as (
    {% for table, key, column in rated %}
        {% if not loop.first %}union all{% endif %}
        select
            '{{ table }}' as table_name,
            source_file,
            '{{ column }}' as column_name,
            {{ column }} as given,
            min(concat_ws(' ', {{ key }})) as row_key,
            count(*) as row_count
        from {{ vendor_table(table) }}
        group by source_file, {{ column }}
    {% endfor %}
),

unknowns as (
    select * from unknown_codes
    union all by name
    select *, 'rating' as domain, 'a rating such as BBB+ or Baa1, or NR' as choices from distinct_ratings
    where {{ rating_notch('distinct_ratings.given') }} is null
)

select
    'error' as severity,
    case when domain = 'rating' then 'unknown_rating' else 'unknown_code' end as check_name,
    table_name,
    row_key,
    format('{} ({}): {} ''{}'' is not known (rows: {}). ', source_file, row_key, column_name, given, row_count)
    || 'Write ' || choices || '; or translate it in mapping.yml with `' || column_name || ': {map: {' || to_json(given)
    || ': CODE}' || '}`' || if(domain = 'country', ', or `codes: bloomberg` for their codes.', '.') as message
from unknowns
