{%- set agencies = ['sp', 'moodys', 'fitch'] -%}
{#- A grade is a notch, but SD and RD are one more than D. -#}
{%- set grade = 'ratings.notch + (ratings.is_selective_default is true)::integer' -%}

with bonds as (
    select * from {{ ref('bonds') }}
),

terms as (
    select * from {{ ref('bond_terms') }}
),

changes as (
    select bond_id, {{ start_of_time() }} as effective_date from bonds
    union all by name
    select bond_id, effective_date, amount_outstanding from {{ ref('stg_amounts') }}
    union all by name
    select ratings.bond_id, ratings.effective_date, ratings.agency, {{ grade }} as bond_grade
    from {{ ref('stg_ratings') }} as ratings
    union all by name
    select terms.bond_id, ratings.effective_date, ratings.agency, {{ grade }} as issuer_grade
    from {{ ref('stg_issuer_ratings') }} as ratings
    inner join terms on ratings.issuer_id = terms.issuer_id
    where ratings.effective_date >= terms.from_date and ratings.effective_date < terms.until_date
    -- New terms may name another issuer, so they start from its ratings of that day. Zero is no rating.
    union all by name
    select terms.bond_id, terms.from_date as effective_date, agencies.agency, coalesce({{ grade }}, 0) as issuer_grade
    from terms
    cross join unnest({{ agencies }}) as agencies (agency)
    asof left join {{ ref('stg_issuer_ratings') }} as ratings
        on
            terms.issuer_id = ratings.issuer_id
            and agencies.agency = ratings.agency
            and terms.from_date >= ratings.effective_date
    where terms.from_date > {{ start_of_time() }}
),

by_day as (
    select
        bonds.bond_key,
        changes.effective_date,
        {% for agency in agencies %}
            max(changes.bond_grade) filter (where changes.agency = '{{ agency }}') as {{ agency }}_bond_grade,
            max(changes.issuer_grade) filter (where changes.agency = '{{ agency }}') as {{ agency }}_issuer_grade,
        {% endfor %}
        max(changes.amount_outstanding) as amount_outstanding
    from changes
    inner join bonds on changes.bond_id = bonds.bond_id
    group by bonds.bond_key, changes.effective_date
),

-- An issuer's rating counts until the agency says anything about the bond itself.
carried as (
    select
        bond_key,
        effective_date,
        {% for agency in agencies %}
            last_value({{ agency }}_bond_grade ignore nulls) over by_bond as {{ agency }}_own,
            nullif(coalesce({{ agency }}_own, last_value({{ agency }}_issuer_grade ignore nulls) over by_bond), 0)
                as {{ agency }}_said,
        {% endfor %}
        last_value(amount_outstanding ignore nulls) over by_bond as amount_outstanding
    from by_day
    window by_bond as (partition by bond_key order by effective_date)
),

-- Withdrawing a D does not end it.
graded as (
    select
        *,
        {% for agency in agencies %}
            case
                when last_value({{ agency }}_said ignore nulls) over by_bond = {{ default_notch() }}
                    then {{ default_notch() }}
                else {{ agency }}_said
            end as {{ agency }}_grade,
        {% endfor %}
        lead(effective_date, 1, {{ end_of_time() }}) over by_bond as until_date
    from carried
    window by_bond as (partition by bond_key order by effective_date)
)

select
    row_number() over (order by bond_key, effective_date)::integer as bond_version,
    bond_key,
    effective_date as from_date,
    until_date,
    {% for agency in agencies %}
        if({{ agency }}_grade > {{ default_notch() }}, {{ default_notch() }}, {{ agency }}_grade)::tinyint
            as {{ agency }}_notch,
    {% endfor %}
    list_contains([sp_grade, moodys_grade, fitch_grade], {{ default_notch() }}) as is_rated_d,
    list_contains([sp_grade, moodys_grade, fitch_grade], {{ default_notch() }} + 1) as is_selective_default,
    {% for agency in agencies %}
        {% if not loop.first %}or {% endif %}({{ agency }}_own is null and {{ agency }}_said is not null)
    {% endfor %}
        as has_issuer_rating,
    amount_outstanding
from graded
