-- depends_on: {{ ref('input_gate') }}
with terms as (
    select
        *,
        -- A bond without coupons gets a notional half-yearly cycle, on which its yield compounds.
        coupon_frequency > 0 and coupon_type <> 'zero' as pays_coupons,
        case when pays_coupons then coupon_frequency else 2 end as cycles_a_year,
        day_count not like '%EOM' as may_be_month_end,
        case when pays_coupons then first_coupon_date end as first_coupon,
        case when pays_coupons then {{ usable_last_coupon_date('bonds') }} end as last_coupon,
        case
            when pays_coupons and (float_frequency is not null or float_day_count is not null) then float_date
        end as float_from,
        coalesce(maturity_date, float_date, first_call_date, nullif(dated_date, {{ start_of_time() }}), issue_date)
            as usual_anchor
    from {{ ref('bond_terms') }} as bonds
),

-- The anchor is the maturity, unless the last or the first coupon is off its cycle.
anchored as (
    select
        *,
        case
            when
                float_from is null
                and {{ is_off_cycle('last_coupon', 'usual_anchor', '12 // cycles_a_year', 'may_be_month_end') }}
                then last_coupon
            else usual_anchor
        end as late_anchor
    from terms
),

legs as (
    select
        terms_key,
        cycles_a_year,
        day_count,
        case
            when {{ is_off_cycle('first_coupon', 'late_anchor', '12 // cycles_a_year', 'may_be_month_end') }}
                then first_coupon
            else late_anchor
        end as anchor_date,
        dated_date as start_date,
        least(maturity_date, float_from) as end_date,
        first_coupon
    from anchored
    union all
    select
        terms_key,
        coalesce(float_frequency, cycles_a_year),
        coalesce(float_day_count, day_count),
        float_from,
        greatest(dated_date, float_from),
        maturity_date,
        null
    from anchored
    where float_from is not null
),

-- The last period is a leg of one payment, however many notional periods it spans.
with_last_periods as (
    select legs.* replace (least(legs.end_date, terms.last_coupon) as end_date)
    from legs
    inner join terms on legs.terms_key = terms.terms_key
    union all
    select
        legs.terms_key,
        legs.cycles_a_year,
        legs.day_count,
        case
            when {{ is_off_cycle(
                'terms.last_coupon', 'legs.anchor_date', '12 // legs.cycles_a_year', "legs.day_count not like '%EOM'"
            ) }} then terms.last_coupon
            else legs.anchor_date
        end,
        greatest(legs.start_date, terms.last_coupon),
        legs.end_date,
        legs.end_date as first_coupon
    from legs
    inner join terms on legs.terms_key = terms.terms_key and legs.end_date > terms.last_coupon
)

select
    legs.terms_key,
    terms.from_date as terms_from,
    terms.bond_key,
    terms.bond_id,
    terms.coupon_rate,
    terms.pays_coupons,
    -- A fixing is often dated on the first business day of its period, or a little later.
    if({{ is_floater('terms.coupon_type') }}, {{ dating_slack_days() }}, 0) as late_fixing_days,
    legs.cycles_a_year,
    12 // legs.cycles_a_year as cycle_months,
    legs.anchor_date,
    legs.start_date,
    legs.end_date,
    replace(legs.day_count, ' NON-EOM', '') as day_count,
    legs.day_count not like '%EOM' and legs.anchor_date = last_day(legs.anchor_date) as is_month_end,
    legs.first_coupon as first_coupon_date
from with_last_periods as legs
inner join terms on legs.terms_key = terms.terms_key
where legs.start_date < coalesce(legs.end_date, {{ end_of_time() }})
