with wanted as (
    select distinct currency, unnest([coupon_frequency, float_frequency]) as cycles_a_year
    from {{ ref('bond_terms') }}
    where {{ is_floater('coupon_type') }} and float_margin_bp is null
),

neighbours as (
    select
        curves.currency,
        wanted.cycles_a_year,
        curves.curve_date,
        1 / wanted.cycles_a_year as years,
        max((curves.tenor_years, curves.par_yield_pct)) filter (where curves.tenor_years <= years) as below,
        min((curves.tenor_years, curves.par_yield_pct)) filter (where curves.tenor_years > years) as above
    from {{ ref('complete_curves') }} as curves
    inner join wanted on curves.currency = wanted.currency and wanted.cycles_a_year > 0
    group by all
),

rates as (
    select
        currency,
        cycles_a_year,
        curve_date,
        coalesce(below[2] + (above[2] - below[2]) * (years - below[1]) / (above[1] - below[1]), below[2], above[2])
            as yield_pct,
        100 * cycles_a_year * (pow(1 + yield_pct / 200, 2 * years) - 1) as rate_pct,
        lead(curve_date) over (partition by currency, cycles_a_year order by curve_date) as next_date
    from neighbours
),

days as (
    select
        rates.*,
        unnest(range(coalesce(rates.next_date, span.last_date + 1) - rates.curve_date))::integer as age_days
    from rates
    cross join {{ ref('build_span') }} as span
)

-- Curves may come only monthly. In a longer gap, the one that ends it stands in.
select
    days.currency,
    days.cycles_a_year,
    days.curve_date + days.age_days as rate_date,
    coalesce(case when days.age_days > 35 then later.rate_pct end, days.rate_pct) as rate_pct
from days
left join rates as later
    on days.currency = later.currency and days.cycles_a_year = later.cycles_a_year and days.next_date = later.curve_date
