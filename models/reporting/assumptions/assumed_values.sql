{%- set always = [
    'dated_date', 'maturity_date', 'issue_date', 'coupon_frequency', 'day_count', 'coupon_type', 'registration',
    'market', 'seniority', 'features'
] -%}
{#- These matter only to some bonds. -#}
{%- set sometimes = {
    'float_date': "bonds.coupon_type = 'fixed_to_float'",
    'first_call_date': "bonds.first_call_date is null and (bonds.coupon_type = 'fixed_to_float' or "
        ~ has_item('bonds.features', "'callable'") ~ ')',
    'first_call_price': 'bonds.first_call_date is not null and bonds.bond_id not in (select bond_id from '
        ~ ref('stg_call_schedules') ~ ')',
    'float_margin_bp': "(bonds.coupon_type = 'floating' or bonds.coupon_type = 'fixed_to_float' and bonds.float_date"
        ~ ' is not null) and bonds.currency in (select currency from ' ~ ref('curve_points') ~ ')',
} -%}
{%- set of_issuers = ['effective_date', 'issuer_name', 'parent_id', 'country_of_risk', 'issuer_type', 'is_spv'] -%}

with bonds as (
    select * from {{ ref('bond_terms') }}
),

given_terms as (
    select bonds.terms_key, count(columns(given.*)) from {{ vendor_table('bonds') }} as given
    inner join bonds on given.bond_id = bonds.bond_id and given.terms_date is not distinct from bonds.terms_date
    group by bonds.terms_key
),

terms as (
    select
        bonds.terms_key,
        unnest([
            {% for column in always + sometimes | list %}
                case
                    when given.{{ column }} = 0 and ({{ sometimes.get(column, 'true') }}) then '{{ column }}'
                end,
            {% endfor %}
        ]) as column_name
    from bonds
    inner join given_terms as given on bonds.terms_key = given.terms_key
),

given_issuers as (
    select
        issuer_id,
        coalesce(effective_date, {{ start_of_time() }}) as from_date,
        [
            {% for column in of_issuers %}
                case when count({{ column }}) = 0 then '{{ column }}' end,
            {% endfor %}
        ] as column_names,
        lead(from_date, 1, {{ end_of_time() }}) over (partition by issuer_id order by from_date) as until_date
    from {{ vendor_table('issuers') }}
    group by issuer_id, from_date
),

issuers as (
    select issuer_id, unnest(column_names) as column_name, from_date, until_date from given_issuers
    union all
    select issuer_id, 'gics_sector', from_date, until_date from {{ ref('issuer_history') }}
    where gics_sector is null
),

-- An odd first or last period might be a long one. It matters while that would run.
odd_ends as (
    select
        bonds.terms_key,
        unnest([
            case when bonds.first_coupon_date is null and {{ is_off_cycle(
                'bonds.dated_date', 'legs.anchor_date', 'legs.cycle_months', 'legs.is_month_end'
            ) }} and legs.start_date = bonds.dated_date then 'first_coupon_date' end,
            case when bonds.last_coupon_date is null and {{ is_off_cycle(
                'bonds.maturity_date', 'legs.anchor_date', 'legs.cycle_months', 'legs.is_month_end'
            ) }} and legs.end_date = bonds.maturity_date then 'last_coupon_date' end
        ]) as column_name,
        unnest([{{ start_of_time() }}, {{ add_months('bonds.maturity_date', '-2 * legs.cycle_months') }}]) as from_date,
        unnest([{{ add_months('bonds.dated_date', '2 * legs.cycle_months') }}, {{ end_of_time() }}]) as until_date
    from {{ ref('coupon_cycles') }} as legs
    inner join bonds on legs.terms_key = bonds.terms_key
    where legs.pays_coupons
),

floating as (
    select
        terms_key,
        unnest([
            case when float_frequency is null then 'float_frequency' end,
            case when float_day_count is null then 'float_day_count' end
        ]) as column_name,
        {{ add_months('float_date', -1) }} as from_date
    from bonds
    where float_date is not null
),

-- A floater's period that has no fixing of its own, or a step bond with no steps.
unfixed as (
    select periods.terms_key, 'coupon_rate' as column_name, periods.from_date, periods.until_date
    from {{ ref('accrual_periods') }} as periods
    inner join bonds on periods.terms_key = bonds.terms_key
    where
        (bonds.coupon_type = 'floating' or periods.period_start >= bonds.float_date)
        and coalesce(periods.rate_date, bonds.dated_date)
        <= {{ add_months('periods.period_start', '-12 // periods.cycles_a_year') }} + {{ dating_slack_days() }}
    union all by name
    select terms_key, 'coupon_rate' as column_name from bonds
    anti join {{ ref('stg_coupon_rates') }} using (bond_id)
    where coupon_type = 'step'
),

-- A call date that only starts a make-whole leaves the bond with no known call.
called as (
    select distinct terms_key, 'call_style' as column_name from {{ ref('calls') }}
    where call_style is null
    union all
    select terms_key, 'first_call_date' from bonds
    anti join {{ ref('calls') }} using (terms_key)
    where first_call_date is not null
),

of_terms as (
    select bonds.terms_key, issuers.* exclude (issuer_id) from bonds inner join issuers using (issuer_id)
    {% for rows in ['terms', 'odd_ends', 'floating', 'unfixed', 'called'] %}
        union all by name
        select * from {{ rows }}
    {% endfor %}
),

-- What a version of the terms leaves blank is assumed only while that version holds.
everything as (
    select
        bonds.bond_key,
        of_terms.column_name,
        greatest(of_terms.from_date, bonds.from_date) as from_date,
        least(of_terms.until_date, bonds.until_date) as until_date
    from of_terms
    inner join bonds on of_terms.terms_key = bonds.terms_key
    where
        coalesce(of_terms.from_date < bonds.until_date, true)
        and coalesce(of_terms.until_date > bonds.from_date, true)
    union all
    select bond_key, 'rating', from_date, until_date from {{ ref('bond_history') }}
    where has_issuer_rating
    union all by name
    select * from {{ ref('assumed_market_values') }}
)

select
    bond_key,
    column_name,
    coalesce(from_date, {{ start_of_time() }}) as from_date,
    coalesce(until_date, {{ end_of_time() }}) as until_date
from everything
cross join {{ ref('build_span') }} as span
where
    column_name is not null
    and coalesce(until_date > span.first_date, true)
    and coalesce(from_date <= span.last_date, true)
order by bond_key
