with bonds as (
    select * from {{ ref('bonds') }}
),

amounts as (
    select
        amounts.*,
        lag(amounts.amount_outstanding) over by_bond as previous_amount,
        lead(amounts.effective_date - 1, 1, {{ end_of_time() }}) over by_bond as until_date,
        amounts.amount_outstanding / lag(amounts.amount_outstanding, 2) over by_bond between 0.5 and 2 as is_back,
        amounts.amount_outstanding / previous_amount as step,
        median(amounts.amount_outstanding) over by_currency as usual_amount,
        -- Where most issues are tiny placements, an ordinary large bond is far above the median.
        if(
            count(*) over by_currency < 20, usual_amount,
            quantile_disc(amounts.amount_outstanding, 0.75) over by_currency
        ) as large_amount
    from {{ ref('stg_amounts') }} as amounts
    inner join bonds on amounts.bond_id = bonds.bond_id
    where amounts.amount_outstanding > 0
    window
        by_currency as (partition by bonds.currency),
        by_bond as (partition by amounts.bond_id order by amounts.effective_date)
),

-- Several events near one another share a fall in amounts, so only a lone one is held against it.
fractions as (
    select
        events.*,
        1 - amounts.step as fall,
        abs(events.fraction - amounts.step) < 0.001 and abs(events.fraction - fall) > 0.1 as is_share_left
    from amounts
    inner join {{ ref('stg_events') }} as events
        on
            amounts.bond_id = events.bond_id
            and abs(amounts.effective_date - events.event_date) <= {{ dating_slack_days() }}
    where amounts.step < 1 and {{ is_redemption('events.event_type') }}
    qualify
        count(*) over (partition by amounts.bond_id, amounts.effective_date) = 1
        and count(*) over (partition by events.bond_id, events.event_date) = 1
        and events.fraction > 0 and events.fraction < 1
),

holdings as (
    select
        holdings.*,
        lag(holdings.par_amount) over (partition by holdings.index_id, holdings.bond_id order by holdings.as_of_date)
            as previous_par,
        median(holdings.par_amount) over by_list as usual_par,
        holdings.par_amount / sum(holdings.par_amount) over by_list as share_of_list
    from {{ ref('stg_holdings') }} as holdings
    inner join bonds on holdings.bond_id = bonds.bond_id
    where holdings.par_amount > 0
    window by_list as (partition by holdings.index_id, holdings.as_of_date, bonds.currency)
)

{{ row_finding('warning', 'unlikely_figure', 'amounts', "bond_id, effective_date, 'amount_outstanding'",
    'amount_outstanding {} {}. Check it for zeros too many or too few.', ['amount_outstanding',
    "coalesce('follows ' || previous_amount, 'is beside a median of ' || usual_amount || ' in its currency')"],
    day='effective_date', doubt=doubted(
        'is_back is not true', ratio='amount_outstanding / coalesce(previous_amount, usual_amount)', until='until_date'
    )) }}
from amounts
anti join {{ ref('stg_events') }} as events
    on
        amounts.bond_id = events.bond_id
        and amounts.step < 1
        and abs(amounts.effective_date - events.event_date) <= 31
where
    (step >= 10 and step < 500) or step <= 1 / 500 or round(1 / step, 6) in (10, 100)
    or (step is null and amount_outstanding > 200 * large_amount)

union all
{{ row_finding('warning', 'unlikely_figure', 'events', "bond_id, event_date, 'fraction'",
    'fraction {} looks like {}, as amounts falls by {} then. Give the share that is repaid, from 0 to 1.',
    ['fraction', "if(is_share_left, 'the share that is left', 'another unit')", percent('fall')], day='event_date') }}
from fractions
where is_share_left or {{ times_apart('fraction', 'fall') }} >= 10

union all
{{ row_finding('warning', 'unlikely_figure', 'holdings', "index_id, as_of_date, bond_id, 'par_amount'",
    'par_amount {} follows {}, in a list whose median is {}. Check it for zeros too many or too few.',
    ['par_amount', 'previous_par', 'usual_par'], day='as_of_date') }}
from holdings
where
    {{ times_apart('par_amount', 'previous_par') }} between 900 and 1100
    or (par_amount > 200 * usual_par and share_of_list > 0.25)
