with candidates as (
    select * from {{ ref('candidate_terms') }}
    where selection in ('largest_bonds', 'largest_issuers')
)

select * from ({{ largest_verdicts('candidates') }}) as verdicts
