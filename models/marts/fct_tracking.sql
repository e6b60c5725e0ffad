with month_ends as (
    {{ month_ends(ref('indices'), ref('families'), ref('business_days')) }}
),

periods as (
    {{ tracking(ref('fct_active_returns'), 'month_ends') }}
)

select * from periods
order by all
