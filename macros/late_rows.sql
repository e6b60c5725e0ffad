{#
    From the archive's rows to the vendor tables that the models read, in which a late row is dated from the day that it
    counts. `table` is an entry of vendor_keys, and `versions` a result of dated_versions.
#}

{# Each version with the day from which the next of its key counts. #}
{% macro with_successors(versions) -%}
    select
        *,
        coalesce(min(counts_from) over (
            partition by exact_key order by delivery range between 1 following and unbounded following
        ), {{ bond_indices.end_of_time() }}) as replaced_from
    from {{ versions }}
{%- endmacro %}


{# A late row does not count. #}
{% macro set_aside(table, versions) -%}
    with timely as not materialized (select * from {{ versions }} where not is_late)

    {{ bond_indices.latest('timely') }}
{%- endmacro %}


{# The latest version of a row counts, as it is dated. #}
{% macro replaces(table, versions) -%}
    with firsts as (
        select *, min(counts_from) over (partition by exact_key) as first_counted_from from {{ versions }} as versions
        {% if table.comes_whole and table.name != 'index_definitions' %}
            {#- An index that has ended keeps the methodology that it had, as it is still built up to its end. #}
            anti join bondindex_closed.ended_indices as ended
                on lower(versions.index_id) = lower(ended.index_id) and versions.delivery >= ended.delivery
        {% endif %}
    )

    select
        * {% if table.name == 'fundamentals' -%}
            replace (if(first_counted_from > row_date, first_counted_from, filing_date) as filing_date)
        {%- endif %}
    -- An index that has ended is still built, up to its end.
    from ({{ bond_indices.latest('firsts', with_withdrawn=table.name == 'index_definitions') }})
{%- endmacro %}


{# A late row does not displace one with a later date. After a withdrawal, the row before it holds again. #}
{% macro lasts(table, versions) -%}
    with series as not materialized (
        select
            {#- A bond has one currency, so a correction of it is true of the row's earlier versions too. #}
            * {% if table.name == 'bonds' -%}
                replace (if(
                    delivery = max(delivery) over (partition by exact_key), currency,
                    arg_max(currency, delivery) over (partition by exact_key)
                ) as currency)
            {%- endif %},
            {{ bond_indices.exact_key(bond_indices.standard_key(table.key | reject('eq', table.date) | list)) }} as series_key
        from {{ versions }}
    ),

    {% if table.by_month %}
        openings as (
            select series_key, max(row_date) as row_date from series
            where counts_from <= getvariable('window_date') and change = 'new'
            group by series_key
        ),

        needed as (
            select series.* from series
            left join openings using (series_key)
            where coalesce(series.row_date >= openings.row_date, true)
        ),
    {% else %}
        needed as (select * from series),
    {% endif %}

    troubled as (select distinct series_key from needed where is_late or change <> 'new'),

    versions as ({{ bond_indices.with_successors('needed semi join troubled using (series_key)') }}),

    withdrawn as (select * from versions where change = 'withdrawn'),

    spans as (
        select
            *,
            least(replaced_from, min(if(exact_key in (select exact_key from withdrawn), null, counts_from)) over (
                partition by series_key order by row_date range between 1 following and unbounded following
            )) as until_date
        from versions
        where change <> 'withdrawn'
    ),

    days as (select distinct series_key, counts_from as day from versions semi join withdrawn using (series_key)),

    offers as (
        select *, counts_from as day from spans
        where counts_from < until_date
        union all by name
        select spans.*, days.day from spans
        inner join days
            on spans.series_key = days.series_key and spans.counts_from < days.day and days.day < spans.until_date
        {% for column, blank in (table.blank or {}).items() %}
            union all by name
            select * replace ({{ blank }} as {{ column }}, null as row_date), counts_from as day from withdrawn
            where is_late and counts_from < replaced_from
        {% endfor %}
    )

    select * replace (nullif(day, {{ bond_indices.start_of_time() }}) as {{ table.date }}) from offers
    qualify rank() over (partition by series_key, day order by row_date desc nulls last) = 1
    union all by name
    select * from needed anti join troubled using (series_key)
{%- endmacro %}


{# A closure has no end, and a price that the committee sets is for one day unless it has one. #}
{% macro spans(table, versions) -%}
    {%- set action = bond_indices.standard_key(['action']) if table.name == 'overrides' else "''" -%}
    with versions as ({{ bond_indices.with_successors(versions) }}),

    cut as (
        select
            *,
            replaced_from < {{ bond_indices.end_of_time() }} as is_replaced,
            least(
                coalesce(end_date, if(kind in ('set_price', 'close'), row_date, null)),
                if(is_replaced, replaced_from - 1, null)
            ) as last_date
        from (select *, {{ action }} as kind from versions)
        where change <> 'withdrawn'
    )

    select
        * replace (
            if(kind = 'postpone', row_date, counts_from) as {{ table.date }},
            if(kind not in ('postpone', 'close') and (is_late or is_replaced), last_date, end_date) as end_date
        )
    from cut
    where case
        -- The schedule of a closed rebalance is carried, so the last word on a postponement can stand.
        when kind = 'postpone' then not is_replaced
        when is_late or is_replaced then coalesce(counts_from <= last_date, true)
        else true
    end
{%- endmacro %}
