{{ config(materialized='view') }}

-- The S&P 500 Bond screen, with the rules that read a rating tried again on S&P's notch alone.
with snapshots as (
    select screened.* exclude (passes_rating_floor, failed_rules) replace ({{ composite_rating() }} as notch)
    from {{ ref('screen_sp500') }} as screened
    cross join {{ rating_of('sp500_sp_rated') }} as rating
),

rules as (
    select
        snapshots.* replace (
            limits.screen as screen,
            snapshots.notch is not null as passes_rated,
            {{ least_amount() }} as least_amount,
            snapshots.amount_outstanding >= {{ least_amount() }} as passes_min_amount
        )
    from snapshots
    inner join {{ ref('screens') }} as limits on limits.screen = 'sp500_sp_rated'
)

{{ screen_result('rules') }}
