{%- set key = 'bond_id, event_type, stated_date' -%}

-- Without closed days these are the vendor's events as they are. With them, what happened on a closed day stays on it,
-- and whatever the vendor now adds to such a day happens on the first open one.
with closed as (
    select * from {{ closed('events') }}
),

night as (
    select
        case when night.window_date is not null then night.closed_date end as closed_date,
        (
            select min(days.calendar_date) from {{ ref('business_days') }} as days
            where days.calendar = 'sifma' and days.calendar_date > night.closed_date
        ) as first_open_date,
        (
            select max(schedules.rebalance_date) from {{ closed('schedules') }} as schedules
            where schedules.rebalance_date <= night.closed_date
        ) as settled_date,
        (
            select max(schedules.reference_date) from {{ closed('schedules') }} as schedules
            where schedules.rebalance_date <= night.closed_date
        ) as read_date
    from {{ closed('night') }} as night
),

-- Cash from before the last closed rebalance has been reinvested, so it can no longer be taken back.
pieces as (
    select
        closed.*,
        coalesce({{ is_redemption('closed.event_type') }} and closed.event_date <= night.settled_date, false)
            as is_settled,
        list(1 - if(is_settled, closed.fraction, closed.first_fraction)) over by_event as shares_left,
        coalesce(list_product(shares_left[:-2]), 1) as left_before,
        list_product(shares_left) as left_after
    from closed
    cross join night
    window by_event as (partition by {{ key }} order by closed.event_date)
),

of_terms as (
    {{ events_of_terms() }}
),

vendor as (
    select * exclude (event_date), event_date as stated_date from {{ ref('stg_events') }}
    union all by name
    select * exclude (event_date), event_date as stated_date from of_terms
    anti join {{ ref('stg_events') }} using (bond_id, event_date, event_type)
),

abandoned as (
    select * from pieces anti join vendor using ({{ key }})
    where is_settled and fraction > 0
),

-- A settled redemption that has been given another date is still the same one.
redated as (
    select unseen.bond_id, unseen.event_type, unseen.stated_date, abandoned.stated_date as former_date
    from (select * from vendor anti join closed using ({{ key }})) as unseen
    inner join abandoned on unseen.bond_id = abandoned.bond_id and unseen.event_type = abandoned.event_type
    where abs(unseen.stated_date - abandoned.stated_date) <= 31
    qualify row_number() over (
        partition by unseen.bond_id, unseen.event_type
        order by abs(unseen.stated_date - abandoned.stated_date), unseen.stated_date, abandoned.stated_date
    ) = 1
),

stated as (
    select vendor.* replace (coalesce(redated.former_date, vendor.stated_date) as stated_date)
    from vendor
    left join redated using ({{ key }})
),

kept as (
    select
        {{ key }},
        pieces.event_date,
        if(pieces.is_settled, pieces.price, coalesce(stated.price, pieces.price)) as price,
        1 - coalesce(stated.fraction, 0) as left_as_stated,
        case
            when pieces.is_settled or event_type in ('default', 'cure') then pieces.fraction
            when left_as_stated <= pieces.left_after + 1e-12 then pieces.first_fraction
            when left_as_stated >= pieces.left_before then 0
            else 1 - left_as_stated / pieces.left_before
        end as fraction,
        pieces.first_fraction,
        coalesce(stated.source_file, 'archived events') as source_file,
        pieces.is_settled and (left_as_stated > pieces.left_after + 1e-12 or stated.price <> pieces.price)
        and pieces.fraction > 0 as is_outdated,
        -- Closed days keep the payment, so the bond can live on.
        pieces.is_settled and pieces.fraction = 1 and left_as_stated > 0 as is_undone
    from pieces
    left join stated using ({{ key }})
    -- A default or a cure that is withdrawn is simply gone.
    where stated.bond_id is not null or {{ is_redemption('event_type') }}
),

-- A late partial redemption may be one that the last closed rebalance had already read in the bond's amount.
left_out as (
    select
        stated.*,
        1 - greatest(as_read.amount_outstanding / nullif(before_it.amount_outstanding, 0), 1 - stated.fraction)
            as share
    from (
        select stated.*, night.read_date, stated.stated_date - {{ dating_slack_days() }} as earliest_date
        from stated
        anti join (select * from pieces where pieces.fraction > 0) as paid using ({{ key }})  -- noqa: ST05, LT14
        inner join night on stated.stated_date <= night.settled_date
        where {{ is_redemption('stated.event_type') }} and stated.fraction < 1
    ) as stated
    asof inner join {{ closed('stated_amounts') }} as before_it
        on stated.bond_id = before_it.bond_id and stated.earliest_date > before_it.effective_date
    asof inner join {{ ref('stg_amounts') }} as as_read
        on stated.bond_id = as_read.bond_id and stated.read_date >= as_read.effective_date
    where share > 1e-12
),

done as (
    select {{ key }}, min(left_after) as left_after
    from (
        select {{ key }}, left_after from pieces
        union all
        select {{ key }}, 1 - share from left_out
    ) as shares
    group by {{ key }}
),

-- What was left out keeps its own date, on which it is no payment of any month that is still open.
added as (
    select {{ key }}, stated_date as event_date, price, share as fraction, source_file from left_out
    union all
    select
        {{ key }},
        if(stated_date <= night.closed_date, night.first_open_date, stated_date) as event_date,
        stated.price,
        if(done.bond_id is null, stated.fraction, 1 - (1 - stated.fraction) / done.left_after) as fraction,
        stated.source_file
    from stated
    left join done using ({{ key }})
    cross join night
    where
        done.bond_id is null
        or {{ is_redemption('event_type') }} and 1 - stated.fraction < done.left_after - 1e-12
)

select {{ key }}, event_date, price, fraction, source_file, first_fraction, is_outdated, is_undone from kept
union all
select {{ key }}, event_date, coalesce(price, 100), fraction, source_file, fraction as first_fraction, false, false
from added
