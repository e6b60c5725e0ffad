{#
    Each bond has one price a day, on its usual side: see bid_or_mid. An index on the screen `any` takes its family's
    side, and where that is the other one, it adds a gap to that price. Without such an index there are no gaps.
#}

{# Whether a currency's bonds are priced at mid, as S&P International has them. #}
{% macro is_usually_at_mid(currency) -%}
    {{ currency }} in (select international.currency from {{ ref('international_currencies') }} as international)
{%- endmacro %}


{# The other side less the usual one, for the rows of `quotes` that have a gap. They have a bond_key and quote_date. #}
{% macro with_price_gaps(quotes) -%}
    with sources as (
        -- A funged bond has its successor's quotes, and a price that the committee sets has no sides.
        select
            quotes.*,
            coalesce(replaced.successor_id, bonds.bond_id) as source_id,
            if(bonds.is_priced_at_mid, -1, 1) as direction
        from {{ quotes }} as quotes
        inner join {{ ref('bonds') }} as bonds on quotes.bond_key = bonds.bond_key
        left join {{ ref('replaced_prices') }} as replaced
            on quotes.bond_key = replaced.bond_key and quotes.quote_date = replaced.price_date
        where replaced.reason is null
    )

    select distinct
        sources.* exclude (source_id, direction),
        sources.direction * ((prices.price + prices.ask_price) / 2 - prices.price) as gap
    from {{ bond_indices.vendor_prices() }} as prices
    inner join sources on prices.bond_id = sources.source_id and prices.price_date = sources.quote_date
    where
        prices.ask_price > 0 and prices.ask_price <> prices.price
        and prices.price_date >= (
            select coalesce(night.window_date, {{ bond_indices.start_of_time() }})
            from {{ bond_indices.closed('night') }} as night
        )

    union all by name

    select quotes.*, carried.gap
    from {{ quotes }} as quotes
    inner join {{ ref('bonds') }} as bonds on quotes.bond_key = bonds.bond_key
    inner join {{ bond_indices.closed('price_gaps') }} as carried
        on bonds.bond_id = carried.bond_id and quotes.quote_date = carried.quote_date
{%- endmacro %}


{# What is left of a unit of a position's par at its period's end, in dollars and on the position's side. #}
{% macro ending_usd_per_par(positions, ends) -%}
    ({{ ends }}.market_usd_per_par + case when {{ positions }}.is_off_side then {{ ends }}.gap_usd_per_par else 0 end)
{%- endmacro %}


{# Joins `gaps`, which has a row where a position is on its bond's other side on a day of valuations. #}
{% macro join_valuation_gaps(positions, day) -%}
    left join {{ ref('valuation_gaps') }} as gaps
        on {{ positions }}.bond_key = gaps.bond_key
        and case when {{ positions }}.is_off_side then {{ day }} end = gaps.valuation_date
{%- endmacro %}


{# The open days on which a bond's price includes accrued interest. That is its source's: itself, or its successor. #}
{% macro dirty_prices() -%}
    with quotes as (
        select distinct terms.bond_key, prices.bond_id, prices.price_date
        from {{ bond_indices.vendor_prices() }} as prices
        inner join {{ ref('bond_terms') }} as terms on prices.bond_id = terms.bond_id and terms.is_latest
        where prices.is_dirty and prices.price_date > {{ bond_indices.closed_date() }}
    )

    select quotes.bond_key, quotes.price_date, quotes.bond_key as source_key
    from quotes
    anti join {{ ref('replaced_prices') }} as replaced
        on quotes.bond_key = replaced.bond_key and quotes.price_date = replaced.price_date
    union all
    select replaced.bond_key, replaced.price_date, quotes.bond_key as source_key
    from {{ ref('replaced_prices') }} as replaced
    inner join quotes on replaced.successor_id = quotes.bond_id and replaced.price_date = quotes.price_date
    where replaced.reason is null
{%- endmacro %}
