{#
    What the archive takes from a delivery. The step that reads the vendor files runs these macros, and those of
    late_rows.sql and late_changes.sql, before any model. `table` is an entry of vendor_keys.
#}

{# Adds one value for a row's key, and one for all else in it. #}
{% macro keyed(table, rows) -%}
    select
        *,
        {{ bond_indices.exact_key(bond_indices.standard_key(table.key)) }} as exact_key,
        {{ bond_indices.exact_key(table.columns | reject('in', table.key) | join(', ')) }} as exact_values
    from {{ rows }}
{%- endmacro %}


{# A sum for each month of a large table, whose only text is its bond_id. It says which months to compare row by row. #}
{% macro month_digests(table, rows) -%}
    select strftime(month, '%Y-%m'), digest from (
        select date_trunc('month', {{ table.date }}) as month, sum(hash(hash({{ table.columns | join(', ') }}))) as digest
        from {{ bond_indices.with_bond_digest(rows) }}
        group by all
    )
{%- endmacro %}


{# Of each key, the rows of its last delivery. Few rows replace another, so this needs no sort. #}
{% macro latest(versions, with_withdrawn=false, key=['exact_key']) -%}
    select earlier.* from {{ versions }} as earlier
    anti join (select {{ key | join(', ') }}, delivery from {{ versions }} where change <> 'new') as later
        on {% for column in key %}earlier.{{ column }} = later.{{ column }} and {% endfor %}earlier.delivery < later.delivery
    {% if not with_withdrawn %}where earlier.change <> 'withdrawn'{% endif %}
{%- endmacro %}


{#
    The rows of `delivered` that `archived` lacks, and those that tonight withdraws. Where a key has a new row, all its
    rows of tonight are taken, so that a conflict among them is still found.
#}
{% macro new_rows(table, delivered, archived, withdrawals) -%}
    with known as not materialized ({{ bond_indices.keyed(table, archived) }}),

    standing as not materialized ({{ bond_indices.latest('known') }}),

    kept as not materialized (
        {{ bond_indices.keyed(table, bond_indices.dated_terms(delivered) if table.name == 'bonds' else delivered) }}
        {% if withdrawals %}
            where {{ bond_indices.row_key(table) }} not in (select row_key from {{ withdrawals }})
        {% endif %}
    ),

    given as not materialized (
        {% if table.name == 'bonds' %}
            {{ bond_indices.changed_terms(table) }}
        {% else %}
            select * from kept
        {% endif %}
    ),

    differing as (select exact_key from given anti join standing using (exact_key, exact_values)),

    seen as (select exact_key from known semi join differing using (exact_key)),

    added as (
        select *, if(exact_key in (select exact_key from seen), 'changed', 'new') as change
        from given
        semi join differing using (exact_key)
    )

    select {{ table.columns | join(', ') }}, source_file, change from added

    union all

    select {{ table.columns | join(', ') }}, source_file, 'withdrawn' from standing
    where
        {% if withdrawals %}{{ bond_indices.row_key(table) }} in (select row_key from {{ withdrawals }}) or{% endif %}
        {% if table.comes_whole %}
            list_contains(getvariable('delivered_tables'), '{{ table.name }}')
            and exact_key not in (select exact_key from given)
        {% elif table.name == 'holdings' %}
            {#- A Form N-PORT report is whole, so an amendment withdraws the bonds that it no longer has. #}
            exact_key not in (select exact_key from given)
            and (lower(index_id), as_of_date) in (
                select (lower(index_id), as_of_date) from given where source_file ilike '%.xml'
            )
        {% elif table.name == 'events' %}
            exact_key not in (select exact_key from given)
            and {{ bond_indices.has_come_again('standing', 'added', bond_indices.is_misdated()) }}
        {% else %}
            false
        {% endif %}
{%- endmacro %}


{# Where a bond's terms used to come dated and tonight's do not, they are those of the first open day. #}
{% macro dated_terms(delivered) -%}
    (
        select * replace (coalesce(terms_date, case
            when
                count(terms_date) over (partition by bond_id) = 0
                and bond_id in (select dated.bond_id from standing as dated where dated.terms_date is not null)
                then (select arg_max(first_open_date, delivery) from deliveries where not is_for_lists)
        end) as terms_date)
        from {{ delivered }}
    )
{%- endmacro %}


{# A snapshot of terms is archived only where it differs from the one before it. #}
{% macro changed_terms(table) -%}
    select * from kept
    where terms_date is null or exact_key in (
        select exact_key
        from (select * from kept union all by name select * from standing anti join kept using (exact_key))
        qualify
            exact_values is distinct from lag(exact_values) over (partition by bond_id order by terms_date nulls first)
        union all
        select exact_key from standing
    )
{%- endmacro %}


{# Whether a new row is an earlier call, put or tender again within a month, the same but for its date. #}
{% macro has_come_again(earlier, added, condition='true') -%}
    {%- set type = bond_indices.standard_code('event_type', earlier ~ '.event_type') -%}
    {{ type }} in ('call', 'put', 'tender') and exists (
        select 1 from {{ added }} as again
        where
            again.change = 'new'
            and again.bond_id = {{ earlier }}.bond_id
            and {{ bond_indices.standard_code('event_type', 'again.event_type') }} = {{ type }}
            and (again.price, again.fraction) is not distinct from ({{ earlier }}.price, {{ earlier }}.fraction)
            and abs(again.event_date - {{ earlier }}.event_date) between 1 and 31
            and {{ condition }}
    )
{%- endmacro %}


{# It then corrects the first, unless it could be a second partial one: in good time, in a folder of only new days. #}
{% macro is_misdated() -%}
    (
        standing.fraction = 1
        or again.event_date <= getvariable('closed_date')
        or standing.event_date > getvariable('closed_date')
        or standing.event_date >= (select min(prices.price_date) from bondindex_vendor.prices)
    )
{%- endmacro %}


{# `deliveries` has the last day that was closed to each delivery, after any later reopening, and the first open one. #}
{% macro dated_versions(table, archived) -%}
    select
        archived.*,
        deliveries.first_open_date,
        deliveries.published_until,
        deliveries.was_closed_date > deliveries.closed_date
        and coalesce({{ table.date }}, case when change <> 'new' then {{ bond_indices.start_of_time() }} end)
        <= deliveries.was_closed_date as is_reopened,
        coalesce({{ table.date }}, {{ bond_indices.start_of_time() }}) as row_date,
        row_date <= deliveries.closed_date
        and deliveries.closed_date > {{ bond_indices.start_of_time() }}
        -- An undated row that is new says nothing about any day yet.
        and (change <> 'new' or {{ table.date }} is not null)
        {% if table.first_of %}
            and delivery > first_delivery
        {% endif %}
            as is_late,
        if(is_late, deliveries.first_open_date, row_date) as counts_from
    from (
        select
            *,
            {% if table.name in ('ratings', 'issuer_ratings') %}
                {#- A rating that starts or ends a D decides whether the bond accrues. #}
                not coalesce(bool_or({{ bond_indices.clean_rating('rating') }} in ('D', 'DD', 'DDD')) over (
                    partition by {{ bond_indices.standard_key(table.key[:2]) }} order by effective_date, delivery
                    rows 1 preceding
                ), false)
            {% else %}
                {{ table.for_lists is defined }}
            {% endif %}
                as is_for_lists
            {% if table.first_of -%}
                , min(delivery) over (partition by {{ bond_indices.standard_key([table.first_of]) }}) as first_delivery
            {%- endif %}
        from ({{ bond_indices.keyed(table, archived) }})
    ) as archived
    inner join deliveries using (delivery, is_for_lists)
{%- endmacro %}
