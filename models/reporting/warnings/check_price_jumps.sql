{%- set most = number_setting('price_jump_fraction') -%}

with limits as (
    select
        worst_notch,
        yield_move_bp / 1e4 * {{ most }} / 0.2 as yield_move,
        least_move * {{ most }} / 0.2 as least_move
    from {{ ref('price_move_limits') }}
),

-- The market is read from about 500 bonds of each currency, as a median of millions of moves would be slow.
panel as (
    select bond_key from {{ ref('bonds') }}
    qualify hash(bond_id) % ceil(count(*) over (partition by currency) / 500)::integer = 0
),

moves as (
    select
        history.bond_key,
        history.price_date,
        history.price_date - history.days_since as previous_date,
        history.price,
        history.previous_price,
        history.days_to_next,
        panel.bond_key is not null as is_in_panel
    from {{ ref('price_history') }} as history
    left join panel on history.bond_key = panel.bond_key
    where
        history.days_since > 0
        and history.price_date <= (select span.last_date from {{ ref('price_span') }} as span)
        and (
            is_in_panel
            or abs(history.price - history.previous_price)
            > (select min(limits.least_move) from limits) * history.previous_price
        )
),

-- The duration is that of a bond at par that yields 5%, or of a zero. Daily analytics would cost more than the levels.
rated as (
    select
        moves.*,
        bonds.bond_id,
        bonds.currency,
        greatest(ratings.sp_notch, ratings.moodys_notch, ratings.fitch_notch) as notch,
        notch <= 10 as is_investment_grade,
        greatest(least(bonds.maturity_date - moves.price_date, 36500), 30) / 365 as years_left,
        if(bonds.coupon_type = 'zero', years_left, (1 - pow(1.05, -years_left)) / 0.05) as duration,
        moves.price / nullif(moves.previous_price, 0) - 1 as move
    from moves
    inner join {{ ref('bonds') }} as bonds on moves.bond_key = bonds.bond_key
    inner join {{ ref('bond_history') }} as ratings
        on
            moves.bond_key = ratings.bond_key
            and moves.price_date >= ratings.from_date
            and moves.price_date < ratings.until_date
),

-- A bond's market is its currency's investment grade or high yield bonds. This sums their moves per year of duration.
market as (
    select
        currency,
        is_investment_grade,
        price_date,
        sum(if(count(move) >= 10, median(move / duration), 0)) over by_day as drift,
        -- Fewer bonds are too few to explain a jump, but enough to bear it out.
        sum(median(move / duration)) over by_day as peer_drift
    from rated
    where is_in_panel
    group by currency, is_investment_grade, price_date
    having count(move) >= 3
    window by_day as (partition by currency, is_investment_grade order by price_date)
),

large as (
    select * from rated
    where abs(price - previous_price) > (select min(limits.least_move) from limits) * previous_price
),

-- Bonds scatter more when the market moves, so the limit grows by the market's own move.
judged as (
    select
        large.*,
        large.duration * (coalesce(latest.drift, 0) - coalesce(earlier.drift, 0)) as market_move,
        large.duration * (coalesce(latest.peer_drift, 0) - coalesce(earlier.peer_drift, 0)) as peer_move,
        greatest(limits.least_move, limits.yield_move * large.duration)
        * sqrt(greatest((large.price_date - large.previous_date) * 5 // 7 - 1, 1)) as own_move,
        own_move + abs(market_move) as allowed_move
    from large
    asof left join market as latest using (currency, is_investment_grade, price_date)
    asof left join market as earlier
        on
            large.currency = earlier.currency
            and large.is_investment_grade = earlier.is_investment_grade
            and large.previous_date >= earlier.price_date
    asof left join limits on large.notch <= limits.worst_notch
),

-- A fall into a default needs no checking.
jumps as (
    select judged.* from judged
    anti join {{ ref('default_spells') }} as spells
        on
            judged.bond_key = spells.bond_key
            and judged.price < judged.previous_price
            and spells.from_date between judged.previous_date and judged.price_date
    where abs(price - previous_price) > {{ most }} * previous_price or abs(move - market_move) > allowed_move
),

numbered as (
    select large.*, days.day_number from large
    asof left join (  -- noqa: ST05
        select us_days.* from {{ ref('business_days') }} as us_days
        where us_days.calendar = 'sifma'
    ) as days on large.price_date >= days.calendar_date
    where large.bond_key in (select jumps.bond_key from jumps)
),

-- A later price undoes a jump if it is back within half of it. Only the way out is doubted, and not the way back.
round_trips as (
    select outward.bond_key, outward.price_date as out_date, min(back.price_date) as back_date
    from numbered as outward
    semi join jumps on outward.bond_key = jumps.bond_key and outward.price_date = jumps.price_date
    inner join numbered as back on outward.bond_key = back.bond_key and outward.price_date < back.price_date
    where
        back.day_number - outward.day_number <= 5
        and abs(back.price - outward.previous_price) < abs(outward.price - outward.previous_price) / 2
        and abs(ln(greatest(back.price, 1e-9) / greatest(outward.previous_price, 1e-9))) < ln(2)
    group by outward.bond_key, outward.price_date
),

downgrades as (
    select bond_key, from_date from {{ ref('bond_history') }}
    semi join jumps using (bond_key)
    window by_bond as (partition by bond_key order by from_date)
    qualify
        {% for agency in ['sp', 'moodys', 'fitch'] %}
            {% if not loop.first %}or{% endif %}
            {{ agency }}_notch > lag({{ agency }}_notch) over by_bond
        {% endfor %}
),

explained as (
    select jumps.bond_key, jumps.price_date from jumps
    semi join downgrades
        on
            jumps.bond_key = downgrades.bond_key and jumps.move < 0
            and downgrades.from_date
            between jumps.previous_date - {{ dating_slack_days() }} and jumps.price_date + {{ dating_slack_days() }}
    union distinct
    select jumps.bond_key, jumps.price_date from jumps
    semi join {{ ref('default_spells') }} as spells
        on jumps.bond_key = spells.bond_key and jumps.price_date between spells.from_date and spells.until_date
    union distinct
    -- A second slip is no way back from the mending of a first.
    select bond_key, back_date from round_trips
    where (bond_key, out_date) not in (select (trips.bond_key, trips.back_date) from round_trips as trips)
),

weighed as (
    select
        jumps.*,
        log10(nullif(jumps.move + 1, 0)) as tens,
        explained.bond_key is null and (
            round(tens) <> 0 and abs(tens - round(tens)) < 0.07
            or abs(jumps.move - jumps.peer_move) > least(jumps.own_move, {{ most }}) + abs(jumps.peer_move) and (
                round_trips.out_date is not null
                or coalesce(jumps.price_date + jumps.days_to_next > span.last_date, true)
                and jumps.price_date > span.last_date - 7
            )
        ) as is_doubted
    from jumps
    cross join {{ ref('price_span') }} as span
    left join round_trips on jumps.bond_key = round_trips.bond_key and jumps.price_date = round_trips.out_date
    left join explained on jumps.bond_key = explained.bond_key and jumps.price_date = explained.price_date
)

{{ finding('warning', 'price_jump', 'prices', 'bond_id, price_date',
    'prices ({} {}): price jumps from {} to {}.{} Check it.', ['bond_id', 'price_date', 'previous_price', 'price',
    "if(abs(move - market_move) > allowed_move, format(' That is {:+.1f}%, where its market implies {:+.1f}% and its"
    ~ " rating and duration allow {:.1f}% either side.', 100 * move, 100 * market_move, 100 * allowed_move), '')"],
    day='price_date', bond='bond_id',
    doubt=doubted('is_doubted', points='price - previous_price', ratio='previous_price / nullif(price, 0)')) }}
from weighed
