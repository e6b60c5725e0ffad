{{ config(database=store()) }}

with portfolios as (
    select * from {{ ref('portfolios') }}
),

screened as (
    {% for screen, rules in screen_rules().items() %}
        {% if not loop.first %}union all{% endif %}
        select
            columns(lambda name: name not like 'passes%'),
            -- A bit for each rule that the bond fails. screen_failures spells them out.
            {% for rule in rules %}
                ((passes_{{ rule }} is not true)::integer << {{ loop.index0 }}) +
            {% endfor %}
            0 as failures
        from {{ ref('screen_' ~ screen) }}
    {% endfor %}
),

screens as (
    select
        screen,
        bool_or(domicile is not null) as reads_domicile,
        bool_or(coalesce(sectors, excluded_sectors) is not null) as reads_sector,
        bool_or(coalesce(equity_index, excluded_equity_index) is not null) as reads_equity_indices,
        bool_or(weights_set_on = 'reference_date') as is_fixed_on_reference_date
    from portfolios
    group by screen
),

-- Between two neighbouring limits of a screen's indices, no filter tells one figure from another.
{% for figure, limits in [
    ('term', 'maturity_above_months, maturity_up_to_months'), ('amount', 'min_amount'), ('oas', 'min_oas_bp')
] %}
    {{ figure }}_bands as (
        select
            screen,
            low,
            lead(low, 1, 'infinity'::double) over (partition by screen order by low) as high
        from (select distinct screen, unnest([{{ limits }}])::double as low from portfolios) as edges
        where low is not null
    ),
{% endfor %}

maturity_bands as (
    select
        term_bands.screen,
        rebalances.rebalance_key,
        {{ add_months('rebalances.scheduled_date', 'term_bands.low') }} as low,
        {{ add_months('rebalances.scheduled_date', 'least(term_bands.high, 1e6)') }} as high,
        term_bands.low as band
    from term_bands
    cross join {{ ref('rebalances') }} as rebalances
),

decided as (
    select distinct screen, rebalance_key, bond_key from {{ ref('committee_decisions') }}
),

profiled as (
    select
        screened.*,
        screens.is_fixed_on_reference_date,
        screened.failures = 0 or decided.bond_key is not null as may_be_held,
        -- Bonds with one profile pass the same filters. One that the committee has ruled on is a profile of its own.
        hash(
            screened.screen, screened.failures = 0, screened.notch, screened.banded_maturity_date is null,
            maturity_bands.band, amount_bands.low, oas_bands.low, decided.rebalance_key, decided.bond_key,
            case when may_be_held then screened.currency end,
            case when screens.reads_domicile then screened.is_us_issued end,
            case when screens.reads_sector then screened.gics_sector end,
            case when screens.reads_equity_indices then screened.equity_indices end
        ) as profile_key
    from screened
    inner join screens on screened.screen = screens.screen
    left join maturity_bands
        on
            screened.screen = maturity_bands.screen
            and screened.rebalance_key = maturity_bands.rebalance_key
            and screened.banded_maturity_date > maturity_bands.low
            and screened.banded_maturity_date <= maturity_bands.high
    {% for figure, column in [('amount', 'amount_outstanding'), ('oas', 'oas_bp')] %}
        left join {{ figure }}_bands
            on
                screened.screen = {{ figure }}_bands.screen
                and screened.{{ column }} >= {{ figure }}_bands.low
                and screened.{{ column }} < {{ figure }}_bands.high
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
