{{ config(database=store()) }}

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

{{ profiled('screened') }}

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
