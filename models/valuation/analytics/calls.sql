-- first_call_date alone is a schedule of one row.
with terms as (
    select * from {{ ref('bond_terms') }}
),

given as (
    select terms.terms_key, calls.call_date, calls.call_price, calls.call_style
    from {{ ref('stg_call_schedules') }} as calls
    inner join terms on calls.bond_id = terms.bond_id
    union all
    select terms_key, first_call_date, first_call_price, null from terms
    anti join {{ ref('stg_call_schedules') }} using (bond_id)
    where first_call_date is not null
)

select
    given.*,
    terms.bond_key,
    case
        when given.call_style = 'on_the_day' then given.call_date
        else lead(given.call_date, 1, {{ end_of_time() }}) over (partition by given.terms_key order by given.call_date)
    end as last_date
from given
inner join terms on given.terms_key = terms.terms_key
where {{ starts_make_whole('terms', 'given.call_date') }} is not true
