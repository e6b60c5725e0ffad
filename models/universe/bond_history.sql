{%- set agencies = ['sp', 'moodys', 'fitch'] -%}

with bonds as (
    select * from {{ ref('bonds') }}
),

changes as (
    select bond_id, {{ start_of_time() }} as effective_date from bonds
    union all by name
    select bond_id, effective_date, amount_outstanding from {{ ref('stg_amounts') }}
    union all by name
    select bond_id, effective_date, agency, notch as bond_notch from {{ ref('stg_ratings') }}
    union all by name
    select bonds.bond_id, ratings.effective_date, ratings.agency, ratings.notch as issuer_notch
    from {{ ref('stg_issuer_ratings') }} as ratings
    inner join bonds on ratings.issuer_id = bonds.issuer_id
),

by_day as (
    select
        bonds.bond_key,
        changes.effective_date,
        {% for agency in agencies %}
            max(changes.bond_notch) filter (where changes.agency = '{{ agency }}') as {{ agency }}_bond_notch,
            max(changes.issuer_notch) filter (where changes.agency = '{{ agency }}') as {{ agency }}_issuer_notch,
        {% endfor %}
        max(changes.amount_outstanding) as amount_outstanding
    from changes
    inner join bonds on changes.bond_id = bonds.bond_id
    group by bonds.bond_key, changes.effective_date
)

select
    row_number() over (order by bond_key, effective_date)::integer as bond_version,
    bond_key,
    effective_date as from_date,
    lead(effective_date, 1, {{ end_of_time() }}) over by_bond as until_date,
    -- An issuer's rating counts until the agency says anything about the bond itself.
    {% for agency in agencies %}
        nullif(coalesce(
            last_value({{ agency }}_bond_notch ignore nulls) over by_bond,
            last_value({{ agency }}_issuer_notch ignore nulls) over by_bond
        ), 0)::tinyint as {{ agency }}_notch,
    {% endfor %}
    last_value(amount_outstanding ignore nulls) over by_bond as amount_outstanding
from by_day
window by_bond as (partition by bond_key order by effective_date)
