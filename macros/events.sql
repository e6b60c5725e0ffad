{# Whether an event repays principal. #}
{% macro is_redemption(event_type) %}{{ event_type }} in ('call', 'put', 'tender', 'sink'){% endmacro %}


{# Whether a coupon floats, now or later. #}
{% macro is_floater(coupon_type) %}{{ coupon_type }} in ('floating', 'fixed_to_float'){% endmacro %}


{# When a bond stops being eligible. One funged after R, into a successor not issued by R, stays in its stead. #}
{% macro retired_date(bond, rebalance) -%}
    least({{ bond }}.repaid_date - coalesce({{ rebalance }}.settlement_lag, 0), case
        when {{ bond }}.funge_date > {{ rebalance }}.as_of_date
            and {{ bond }}.successor_issue_date > {{ rebalance }}.as_of_date then null
        else {{ bond }}.funge_date
    end)
{%- endmacro %}


{# Terms that call a bond defaulted are a default on their date, and the next that give it no status are its cure. #}
{% macro events_of_terms() -%}
    select
        bond_id,
        coalesce(terms_date, dated_date) as event_date,
        if(bond_status is null, 'cure', 'default') as event_type,
        100::double as price,
        1::double as fraction,
        source_file
    from {{ ref('stg_bonds') }}
    where bond_status is distinct from 'funged'
    qualify bond_status is distinct from lag(bond_status) over (partition by bond_id order by terms_date nulls first)
{%- endmacro %}


{# Each spell from a default to its cure. `events` has only those two types, each dated by the column `day`. #}
{% macro event_spells(events, day) -%}
    with ordered as (
        select
            *,
            -- A cure ends the default before it, rather than another of its own day.
            lag(event_type, 2) over by_bond = 'default' and lag({{ day }}) over by_bond = {{ day }} as follows_cure
        from {{ events }}
        window by_bond as (partition by bond_id order by {{ day }}, event_type)
    )

    select
        bonds.bond_key,
        defaults.{{ day }} as from_date,
        coalesce(min(cures.{{ day }}), {{ bond_indices.end_of_time() }}) as until_date
    from ordered as defaults
    inner join {{ ref('bonds') }} as bonds on defaults.bond_id = bonds.bond_id
    left join ordered as cures
        on
            defaults.bond_id = cures.bond_id
            and cures.event_type = 'cure'
            and defaults.{{ day }} + (defaults.follows_cure is true)::integer <= cures.{{ day }}
    where defaults.event_type = 'default'
    group by bonds.bond_key, defaults.{{ day }}
    having from_date < until_date
{%- endmacro %}
