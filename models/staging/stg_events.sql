with vendor as (
    select * from {{ vendor_table('events') }}
),

coded as (
    select vendor.* replace ({{ standard_code('event_type', 'vendor.event_type') }} as event_type) from vendor
),

-- A tender without a price is paid at the bond's last. It stays blank where this build does not look back so far.
tendered as (
    select
        tenders.bond_id,
        tenders.event_date,
        arg_max(
            {{ bid_or_mid('prices', 'bonds') }} - if(prices.is_dirty, coalesce(prices.accrued, 0), 0), prices.price_date
        ) as price
    from {{ ref('stg_prices') }} as prices
    inner join (coded as tenders inner join {{ ref('stg_bonds') }} as bonds on tenders.bond_id = bonds.bond_id)
        on prices.bond_id = tenders.bond_id and prices.price_date <= tenders.event_date
    where tenders.event_type = 'tender' and tenders.price is null and prices.price > 0
    group by tenders.bond_id, tenders.event_date
),

standard as (
    select
        coded.bond_id,
        coded.event_date,
        coded.event_type,
        coalesce(coded.price, if(coded.event_type = 'tender', tendered.price, 100)) as price,
        coded.fraction,
        coded.source_file
    from coded
    left join tendered on coded.bond_id = tendered.bond_id and coded.event_date = tendered.event_date
),

redemptions as (
    select distinct bond_id, event_date, event_type, fraction from standard
    where {{ is_redemption('event_type') }}
),

redemption_days as (
    select
        bond_id,
        event_date,
        product(1 - coalesce(fraction, 0) order by event_type) as stated_share_left,
        count(*) - count(fraction) as blank_count
    from redemptions
    group by bond_id, event_date
),

-- A fall is matched to its event by the vendor's own dates, even if it came late.
amounts as (
    select * from {{ closed('stated_amounts') }}
    union all
    select bond_id, effective_date, amount_outstanding from {{ ref('stg_amounts') }}
    where not exists (select 1 from {{ closed('stated_amounts') }})
),

falls as (
    select
        amounts.bond_id,
        amounts.effective_date,
        amounts.amount_outstanding / lag(amounts.amount_outstanding) over by_bond as share_left
    from amounts
    semi join redemption_days on amounts.bond_id = redemption_days.bond_id
    window by_bond as (partition by amounts.bond_id order by amounts.effective_date)
    qualify share_left < 1
),

-- Where redemptions come within days of each other, each takes the falls that are nearest to it.
nearby_falls as (
    select
        days.*,
        falls.effective_date,
        falls.share_left,
        abs(falls.effective_date - days.event_date) as distance,
        distance = min(distance) over (partition by falls.bond_id, falls.effective_date) as is_nearest
    from redemption_days as days
    inner join falls on days.bond_id = falls.bond_id
    where distance <= {{ dating_slack_days() }}
),

-- What that day's stated fractions do not explain is shared among the others.
shares as (
    select
        bond_id,
        event_date,
        coalesce(
            product(share_left order by effective_date) filter (where is_nearest),
            product(share_left order by effective_date)
        ) / stated_share_left as unexplained,
        bool_or(is_nearest) as has_own_fall,
        case when unexplained < 1 - 1e-6 then 1 - pow(unexplained, 1 / blank_count) end as fraction
    from nearby_falls
    group by bond_id, event_date, stated_share_left, blank_count
),

-- Without a fraction, a redemption repays the share by which the amount falls. With no fall, a call repays everything,
-- and the others nothing until their size is known. A sink is one of many instalments, so it needs a fall of its own.
filled as (
    select
        standard.* replace (case
            when standard.event_type in ('put', 'tender') then coalesce(standard.fraction, shares.fraction, 0)
            when standard.event_type <> 'sink' then coalesce(standard.fraction, shares.fraction, 1)
            else coalesce(standard.fraction, case when shares.has_own_fall then shares.fraction end, 0)
        end as fraction)
    from standard
    left join shares
        on
            standard.bond_id = shares.bond_id
            and standard.event_date = shares.event_date
            and {{ is_redemption('standard.event_type') }}
)

{{ without_repeats('filled') }}
