{# The CTEs that lead to `profiled`, which gives each of the `screened` bonds its profile_key. #}
{% macro profiled(screened) -%}
    {%- set banded = bond_indices.filters() | selectattr('edges') | list %}
    -- Between two neighbouring edges of a screen's indices, a filter cannot tell one figure from another.
    {% for filter in banded %}
        {{ filter.rule }} as (
            select
                screen,
                low,
                lead(low, 1, 'infinity'::double) over (partition by screen order by low) as high
            from (select distinct screen, unnest([{{ filter.edges | join(', ') }}])::double as low from {{ ref('portfolios') }})
            where low is not null
        ),
    {% endfor %}

    texts as (
        select words, md5_number_lower(words) as digest
        from (
            select distinct unnest([equity_indices, gics_sector, sp500_sector, 'Financials']) as words
            from {{ ref('issuer_history') }}
        ) as known
    ),

    decided as (
        select distinct screen, rebalance_key, bond_key from {{ ref('committee_decisions') }}
    ),

    profiled as (
        select
            screened.*,
            screened.failures = 0 or decided.bond_key is not null or screened.is_lenient as may_be_held,
            -- Bonds with one profile pass the same filters. One that the committee has ruled on is a profile of its own.
            -- A long text goes in as its digest, since DuckDB's hash is sound only for numbers and a few letters.
            hash(
                {% for filter in bond_indices.filters() %}
                    {% if filter.edges %}
                        {{ filter.rule }}.low, screened.{{ filter.reads }} = {{ filter.rule }}.low,
                        screened.has_{{ filter.rule }} and screened.{{ filter.reads }} is null,
                    {% elif filter.reads_text %}
                        case when screened.has_{{ filter.rule }} then texts_{{ filter.rule }}.digest end,
                    {% else %}
                        case when screened.has_{{ filter.rule }} then screened.{{ filter.reads }} end,
                    {% endif %}
                {% endfor %}
                screened.screen_digest, screened.is_closed, screened.failures = 0, decided.rebalance_key, decided.bond_key,
                case when may_be_held then screened.currency end
            ) as profile_key
        from {{ screened }} as screened
        {% for filter in banded %}
            left join {{ filter.rule }}
                on
                    screened.screen = {{ filter.rule }}.screen
                    and screened.{{ filter.reads }} >= {{ filter.rule }}.low
                    and screened.{{ filter.reads }} < {{ filter.rule }}.high
        {% endfor %}
        {% for filter in bond_indices.filters() if filter.reads_text %}
            left join texts as texts_{{ filter.rule }}
                on case when screened.has_{{ filter.rule }} then screened.{{ filter.reads }} end = texts_{{ filter.rule }}.words
        {% endfor %}
        left join decided
            on
                screened.screen = decided.screen
                and screened.rebalance_key = decided.rebalance_key
                and screened.bond_key = decided.bond_key
    )
{%- endmacro %}
