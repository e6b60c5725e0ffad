select
    * exclude (effective_date),
    effective_date as from_date,
    lead(effective_date, 1, {{ end_of_time() }}) over (partition by bond_id order by effective_date) as until_date
from {{ own('bond_attributes') }}
