{{ config(database=store()) }}

{%- set banded = filters() | selectattr('edges') | list %}

with portfolios as (
    select * from {{ ref('portfolios') }}
),

tried as (
    {% for screen in screen_names() %}
        {% if not loop.first %}union all by name{% endif %}
        select columns(lambda name: name not like 'passes%'), {{ failure_bits() }} as failures
        from {{ ref('screen_' ~ screen) }}
        -- DuckDB then never runs a screen that no index uses.
        where family in (
            select portfolios.family from portfolios
            where portfolios.base_screen = '{{ screen }}'
        )
    {% endfor %}
),

screens as (
    select
        screen,
        md5_number_lower(screen) as screen_digest,
        base_screen,
        family,
        rating_agencies,
        case when has_own_rating then rating_method end as rating_method,
        -- These may hold a bond that fails their screen.
        bool_or(rebalance_months is not null or selection = 'blend') as is_lenient,
        {% for filter in filters() %}
            bool_or({{ is_filtered_by(filter) }}) as has_{{ filter.rule }},
        {% endfor %}
        bool_or(weights_set_on = 'reference_date') as is_fixed_on_reference_date
    from portfolios
    group by all
),

-- An index's own rating counts for its filters and rules. Its screen's rules have read the screen's rating.
screened as (
    select
        tried.* replace (
            screens.screen as screen,
            if(screens.rating_method is null, tried.notch, {{ composite_rating() }}) as notch
        ),
        screens.* exclude (screen, family)
    from tried
    inner join screens on tried.screen = screens.base_screen and tried.family = screens.family
),

-- Between two neighbouring edges of a screen's indices, a filter cannot tell one figure from another.
{% for filter in banded %}
    {{ filter.rule }} as (
        select
            screen,
            low,
            lead(low, 1, 'infinity'::double) over (partition by screen order by low) as high
        from (select distinct screen, unnest([{{ filter.edges | join(', ') }}])::double as low from portfolios) as edges
        where low is not null
    ),
{% endfor %}

texts as (
    select text, md5_number_lower(text) as digest  -- noqa: RF04
    from (
        select distinct unnest([equity_indices, gics_sector, sp500_sector, 'Financials']) as text  -- noqa: RF04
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
            {% for filter in filters() %}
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
    from screened
    {% for filter in banded %}
        left join {{ filter.rule }}
            on
                screened.screen = {{ filter.rule }}.screen
                and screened.{{ filter.reads }} >= {{ filter.rule }}.low
                and screened.{{ filter.reads }} < {{ filter.rule }}.high
    {% endfor %}
    {% for filter in filters() if filter.reads_text %}
        left join texts as texts_{{ filter.rule }}
            on case when screened.has_{{ filter.rule }} then screened.{{ filter.reads }} end = texts_{{ filter.rule }}.text
    {% endfor %}
    left join decided
        on
            screened.screen = decided.screen
            and screened.rebalance_key = decided.rebalance_key
            and screened.bond_key = decided.bond_key
)

select
    screen,
    rebalance_key,
    rebalance_date,
    is_proforma,
    bond_key,
    failures,
    profile_key,
    notch,
    parent_version,
    case when may_be_held then amount_outstanding end as par_amount,
    case when may_be_held then closing_usd_per_par end as closing_usd_per_par,
    case when may_be_held then if(is_fixed_on_reference_date, reference_usd_per_par, closing_usd_per_par) end
        as fixing_usd_per_par
from profiled
