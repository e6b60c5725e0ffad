{{ config(materialized='view') }}

-- Each join has a step of its own, so that a reader's DuckDB keeps their order: see bond_days.
with days as not materialized (
    select * from {{ ref('period_days') }}
    where previous_date is not null
),

events as not materialized (
    select * from {{ ref('corporate_events') }}
),

turns as (
    select
        segments.*,
        days.valuation_date
    from {{ ref('holding_segments') }} as segments
    inner join days
        on
            segments.period_key = days.period_key
            and segments.from_date > days.previous_date
            and segments.from_date <= days.valuation_date
),

-- Payments are read from the holdings' own cash, per 100 bought, so that they always add up to its change.
steps as (
    select
        turns.period_key,
        turns.bond_key,
        turns.valuation_date,
        coalesce(turns.event_date, turns.from_date) as event_date,
        earlier.held_fraction,
        earlier.held_fraction - turns.held_fraction as redeemed_fraction,
        earlier.held_fraction * (turns.coupons_paid - earlier.coupons_paid) as coupon,
        turns.principal_cash - earlier.principal_cash as principal,
        turns.interest_cash - earlier.interest_cash - coupon as other_interest,
        unnest([true, false]) as is_coupon
    from {{ ref('holding_segments') }} as earlier
    inner join turns
        on
            earlier.period_key = turns.period_key
            and earlier.bond_key = turns.bond_key
            and earlier.until_date = turns.from_date
),

payments as (
    select
        period_key,
        bond_key,
        valuation_date,
        event_date,
        case when is_coupon then 'coupon' end as action,
        case when is_coupon then held_fraction else redeemed_fraction end as fraction,
        case when is_coupon then 0 else principal end as principal_paid,
        case when is_coupon then coupon when abs(other_interest) > 1e-10 then other_interest else 0 end
            as interest_paid
    from steps
    where case when is_coupon then abs(coupon) else abs(fraction) + abs(principal) + abs(other_interest) end > 1e-10
),

news as not materialized (
    select
        events.*,
        days.period_key,
        days.valuation_date
    from events
    inner join days on events.event_date > days.previous_date and events.event_date <= days.valuation_date
    where not events.is_payment
),

of_bonds as (
    select
        *,
        case when action is null then bond_key end as redeemed_key,
        case when action is null and fraction > 0 then principal_paid / fraction end as price
    from payments
    union all by name
    select
        news.* exclude (is_payment),
        segments.held_fraction as fraction
    from {{ ref('holding_segments') }} as segments
    inner join news
        on
            segments.period_key = news.period_key
            and segments.bond_key = news.bond_key
            and segments.from_date < news.event_date
            and segments.until_date >= news.event_date
    where segments.held_fraction > 0 and news.action <> 'add'
),

held as (
    select
        of_bonds.*,
        positions.basket_key,
        positions.par_amount * positions.awf as par
    from {{ ref('positions') }} as positions
    inner join of_bonds on positions.period_key = of_bonds.period_key and positions.bond_key = of_bonds.bond_key
    union all by name
    select of_bonds.*, own.basket_key, own.par_amount * own.scale as par, own.taken_on
    from {{ ref('fund_days') }} as own
    inner join of_bonds
        on
            own.period_key = of_bonds.period_key
            and own.bond_key = of_bonds.bond_key
            and own.price_date = of_bonds.valuation_date
    where own.previous_date is not null
),

of_portfolios as (
    select held.* exclude (basket_key) replace (baskets.portfolio_id as portfolio_id)
    from held
    inner join {{ ref('basket_portfolios') }} as baskets on held.basket_key = baskets.basket_key
    where coalesce(held.portfolio_id = baskets.portfolio_id, true)
    union all by name
    -- These concern an index whatever it holds.
    select * exclude (is_payment) from news
    where action in ('add', 'postpone', 'close')
)

select
    index_days.index_id,
    actions.valuation_date as action_date,
    bonds.bond_id,
    coalesce(actions.action, nullif(concat_ws('|', redeemed.action, sold.action), ''), 'correction') as action,
    actions.event_date,
    bonds.currency,
    actions.par * actions.fraction as affected_par,
    actions.price,
    actions.par * actions.principal_paid / 100 as principal_paid,
    actions.par * actions.interest_paid / 100 as interest_paid,
    actions.tap_of as successor_id,
    coalesce(actions.end_date, sold.end_date) as end_date,
    actions.new_date,
    coalesce(actions.reason, sold.reason) as reason
from of_portfolios as actions
inner join {{ ref('index_days') }} as index_days
    on
        actions.portfolio_id = index_days.portfolio_id
        and actions.period_key = index_days.period_key
        and actions.valuation_date = index_days.level_date
        and (actions.par is null or actions.taken_on is not distinct from index_days.taken_on)
left join {{ ref('bonds') }} as bonds on actions.bond_key = bonds.bond_key
left join events as redeemed
    on
        actions.redeemed_key = redeemed.bond_key
        and actions.event_date = redeemed.event_date
        and redeemed.is_payment
        and redeemed.portfolio_id is null
left join events as sold
    on
        actions.redeemed_key = sold.bond_key
        and actions.event_date = sold.event_date
        and sold.is_payment
        and actions.portfolio_id = sold.portfolio_id
