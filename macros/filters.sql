{#
    The filters by which an index narrows its screen. This is their one declaration: staging, the checks, the profiles,
    the verdicts and the words all follow from it.

    rule      Its name in fct_eligibility.
    limits    Its columns in an index's definition, each with its kind: a number, a rating, a list of issuers, or the
              domain of its codes, of which a plural name takes several. If all are blank, every bond passes.
    reads     The one column of a screen that it tests.
    reads_text  That column is a text of issuer_history.
    passes    The test, on that column and its limits.
    edges     For a figure, the only values at which the test can change. Bonds between two of them share a profile.
    needs     The vendor table without which the index is skipped.
    words     What it adds to dim_indices.rules.
    subject   What makes a sentence of those words.
    shown     The bond's value and what is required of it, for fct_rule_values.
#}
{% macro filters() %}
    {%- set above, up_to = 'round(12 * maturity_above_years)', 'round(12 * maturity_up_to_years)' -%}
    {{ return([
        {
            'rule': 'rating_band',
            'subject': 'The bond is',
            'limits': {'best_notch': 'rating', 'worst_notch': 'rating'},
            'reads': 'notch',
            'passes': 'notch between coalesce(best_notch, 1) and coalesce(worst_notch, 99)',
            'words': ["'rated ' || coalesce(best_rating || coalesce(' to ' || nullif(worst_rating, best_rating), '')"
                ~ " || if(worst_rating is null, ' or lower', ''), worst_rating || ' or higher')"],
            'shown': ['index_ratings', "coalesce(best_rating, 'AAA') || ' to ' || coalesce(worst_rating, 'C')"],
        },
        {
            'rule': 'maturity_band',
            'subject': 'The bond has',
            'limits': {'maturity_above_years': 'number', 'maturity_up_to_years': 'number'},
            'reads': 'term_months',
            'passes': 'term_months > coalesce(' ~ above ~ ', -1e9) and term_months <= coalesce(' ~ up_to ~ ', 1e9)',
            'edges': [above, up_to],
            'words': ["nullif(concat_ws(' and ', 'over ' || " ~ bond_indices.months_in_words(above ~ '::integer')
                ~ ", 'up to ' || " ~ bond_indices.months_in_words(up_to ~ '::integer') ~ "), '') || ' to maturity'"],
            'shown': [
                'nullif(banded_maturity_date, ' ~ bond_indices.end_of_time() ~ ')',
                "concat_ws(' ', 'after ' || " ~ bond_indices.add_months('scheduled_date', above)
                ~ ", 'up to ' || " ~ bond_indices.add_months('scheduled_date', up_to) ~ ')',
            ],
        },
        {
            'rule': 'index_min_amount',
            'subject': 'The bond has',
            'limits': {'min_amount': 'number'},
            'reads': 'amount_outstanding',
            'passes': 'amount_outstanding >= min_amount',
            'edges': ['min_amount'],
            'words': ["'at least ' || " ~ bond_indices.amount_in_words('min_amount') ~ " || ' outstanding'"],
            'shown': [
                bond_indices.in_millions('amount_outstanding'), "'from ' || " ~ bond_indices.in_millions('min_amount')
            ],
        },
        {
            'rule': 'min_oas',
            'subject': 'The bond has an',
            'limits': {'min_oas_bp': 'number'},
            'reads': 'oas_bp',
            'passes': 'oas_bp >= min_oas_bp',
            'edges': ['min_oas_bp'],
            'needs': 'analytics',
            'words': ["format('OAS of at least {:g} bp', min_oas_bp)"],
            'shown': ["format('{:g} bp', oas_bp)", "format('from {:g} bp', min_oas_bp)"],
        },
        {
            'rule': 'domicile',
            'subject': 'The issuer is',
            'limits': {'domicile': 'domicile'},
            'reads': 'is_us_issued',
            'passes': "is_us_issued = (domicile = 'us')",
            'words': ["'incorporated ' || case domicile when 'us' then 'in the U.S.' when 'foreign' then 'abroad' end"],
            'shown': ['country_of_incorporation', 'domicile'],
        },
        {
            'rule': 'sector',
            'subject': 'The issuer is',
            'limits': {'sectors': 'gics_sector', 'excluded_sectors': 'gics_sector'},
            'reads': 'gics_sector',
            'reads_text': true,
            'passes': '(sectors is null or ' ~ bond_indices.has_item('sectors', 'gics_sector') ~ ') and '
                ~ bond_indices.has_item('excluded_sectors', 'gics_sector') ~ ' is not true',
            'words': ["'in ' || replace(sectors, '|', ' or ')", "'not in ' || replace(excluded_sectors, '|', ' or ')"],
            'shown': ['gics_sector', "concat_ws(', ', sectors, 'not ' || excluded_sectors)"],
        },
        {
            'rule': 'equity_index',
            'subject': 'The issuer has a',
            'limits': {'equity_index': 'list'},
            'reads': 'equity_indices',
            'reads_text': true,
            'passes': bond_indices.has_item('equity_indices', 'equity_index'),
            'needs': 'equity_members',
            'words': [
                "'parent in the ' || equity_index || if(" ~ bond_indices.is_known_list('equity_index')
                ~ ", ' equity index', ' list')"
            ],
            'shown': ['equity_indices', 'equity_index'],
        },
        {
            'rule': 'excluded_equity_index',
            'subject': 'The issuer has its',
            'limits': {'excluded_equity_index': 'list'},
            'reads': 'equity_indices',
            'reads_text': true,
            'passes': bond_indices.has_item('equity_indices', 'excluded_equity_index') ~ ' is not true',
            'needs': 'equity_members',
            'words': ["'parent not on the ' || excluded_equity_index || ' list'"],
            'shown': ['equity_indices', "'not ' || excluded_equity_index"],
        },
    ]) }}
{% endmacro %}


{# The names of the limits of the given filters, or of all. #}
{% macro filter_limits(chosen=none) %}
    {%- set filters = bond_indices.filters() if chosen is none else chosen -%}
    {{ return(filters | map(attribute='limits') | map('list') | sum(start=[])) }}
{% endmacro %}


{# Whether an index has this filter. #}
{% macro is_filtered_by(filter) %}concat({{ filter.limits | join(', ') }}) <> ''{% endmacro %}


{# A passes_ column for each filter, in a select that has an index's limits and a bond's values. #}
{% macro filter_verdicts() -%}
    {% for filter in bond_indices.filters() %}
        not {{ bond_indices.is_filtered_by(filter) }} or ({{ filter.passes }})
            as passes_{{ filter.rule }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{# An amount as USD 250 million, in the row's `currency`. #}
{% macro in_millions(amount) %}format('{} {:,.10g} million', currency, {{ amount }} / 1e6){% endmacro %}
