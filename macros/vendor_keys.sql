{#
    Each vendor table's key, the date of a row, and what becomes of a row that is late:

    set_aside  It counts only if its day is reopened.
    lasts      It holds from the first open day, until a row with a later date.
    spans      The part of it that lies on open days counts.
    replaces   It counts as dated. Closed results are carried, so only open ones can feel it.

    With `first_of`, the first delivery of each currency or list is never late, as nothing closed can have rested on it.
    With `blank`, that stands where a withdrawal leaves no earlier row.
    With `comes_whole`, a file of the table withdraws the rows that it lacks.
    With `for_lists`, the table moves a level only through a list, so a late row stays late until lists are reopened.
#}
{% macro vendor_keys() %}
    {% set tables = {
        'issuers': {'key': ['issuer_id', 'effective_date'], 'date': 'effective_date', 'late': 'lasts'},
        'bonds': {'key': ['bond_id', 'terms_date'], 'date': 'terms_date', 'late': 'lasts'},
        'amounts': {
            'key': ['bond_id', 'effective_date'], 'date': 'effective_date', 'late': 'lasts',
            'blank': {'amount_outstanding': '0'},
        },
        'ratings': {
            'key': ['bond_id', 'agency', 'effective_date'], 'date': 'effective_date', 'late': 'lasts',
            'blank': {'rating': 'null'},
        },
        'prices': {'key': ['bond_id', 'price_date'], 'date': 'price_date', 'late': 'set_aside', 'by_month': true},
        'issuer_ratings': {
            'key': ['issuer_id', 'agency', 'effective_date'], 'date': 'effective_date', 'late': 'lasts',
            'blank': {'rating': 'null'},
        },
        'issuer_sectors': {'key': ['issuer_id'], 'date': 'null::date', 'late': 'replaces'},
        'coupon_rates': {'key': ['bond_id', 'effective_date'], 'date': 'effective_date', 'late': 'replaces'},
        'events': {'key': ['bond_id', 'event_date', 'event_type'], 'date': 'event_date', 'late': 'replaces'},
        'analytics': {'key': ['bond_id', 'as_of_date'], 'date': 'as_of_date', 'late': 'lasts', 'by_month': true},
        'fx_rates': {
            'key': ['currency', 'rate_date'], 'date': 'rate_date', 'late': 'set_aside', 'first_of': 'currency',
        },
        'equity_members': {
            'key': ['equity_index', 'issuer_id', 'start_date'], 'date': 'start_date', 'late': 'spans',
            'first_of': 'equity_index',
        },
        'market_caps': {'key': ['issuer_id', 'as_of_date'], 'date': 'as_of_date', 'late': 'lasts', 'first_of': "''"},
        'withholding_rates': {
            'key': ['country', 'effective_date'], 'date': 'effective_date', 'late': 'lasts', 'first_of': "''",
        },
        'fundamentals': {
            'key': ['issuer_id', 'period_end'], 'late': 'replaces',
            'date': "coalesce(filing_date, period_end + getvariable('fundamentals_lag_days'))",
        },
        'legacy_returns': {'key': ['currency', 'month_end'], 'date': 'month_end', 'late': 'replaces'},
        'official_levels': {'key': ['index_id', 'level_date'], 'date': bond_indices.end_of_time(), 'late': 'replaces'},
        'overrides': {
            'key': ['action', 'effective_date', 'bond_id', 'index_id', 'family'], 'date': 'effective_date',
            'late': 'spans',
        },
        'index_definitions': {'key': ['index_id'], 'date': 'null::date', 'late': 'replaces', 'comes_whole': true},
        'index_rules': {
            'key': ['index_id', 'rule', 'effective_date'], 'date': 'null::date', 'late': 'replaces', 'comes_whole': true,
        },
        'index_caps': {
            'key': ['index_id', 'group_by', 'group_name', 'effective_date'], 'date': 'null::date', 'late': 'replaces',
            'comes_whole': true,
        },
        'index_blends': {
            'key': ['index_id', 'component_id', 'effective_date'], 'date': 'null::date', 'late': 'replaces',
            'comes_whole': true,
        },
        'issuer_attributes': {
            'key': ['issuer_id', 'effective_date'], 'date': 'effective_date', 'late': 'lasts', 'first_of': "''",
        },
        'bond_attributes': {
            'key': ['bond_id', 'effective_date'], 'date': 'effective_date', 'late': 'lasts', 'first_of': "''",
        },
        'yield_curves': {'key': ['currency', 'curve_date', 'tenor_years'], 'date': 'curve_date', 'late': 'set_aside'},
        'call_schedules': {'key': ['bond_id', 'call_date'], 'date': 'call_date', 'late': 'replaces'},
        'holdings': {'key': ['index_id', 'as_of_date', 'bond_id'], 'date': 'as_of_date', 'late': 'replaces'},
        'accepted_warnings': {
            'key': ['check_name', 'row_key', 'warning_date'], 'date': bond_indices.end_of_time(), 'late': 'replaces',
        },
    } %}
    {% set valued = ['bonds', 'prices', 'coupon_rates', 'events', 'fx_rates', 'legacy_returns', 'overrides'] %}
    {% for name in tables if name not in valued %}
        {% do tables[name].update(for_lists=true) %}
    {% endfor %}
    {{ return(tables) }}
{% endmacro %}


{# Key columns in our spelling, so that S&P and sp are one key. #}
{% macro standard_key(columns) -%}
    {%- for column in columns -%}
        {%- if column in ('agency', 'currency', 'country', 'event_type', 'action', 'family') -%}
            coalesce({{ bond_indices.standard_code(column, column) }}, {{ column }})
        {%- else -%}
            {{ {
                'equity_index': bond_indices.list_name(column), 'index_id': 'lower(index_id)',
                'month_end': 'last_day(month_end)', 'tenor_years': "format('{:g}', tenor_years)",
            }.get(column, column) }}
        {%- endif -%}
        {{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# A row's key in words, as fct_late_changes shows it and a withdrawal names it. #}
{% macro row_key(table) %}concat_ws(' ', {{ bond_indices.standard_key(table.key) }}){% endmacro %}
