-- largest_bonds.not_144a: 144A bonds are excluded from {no_144a_date}.
-- largest_bonds.one_per_issuer: The bond is the largest of its issuer's eligible bonds.
-- largest_bonds.among_largest: It is among the {max_bonds} largest of those.
-- largest_issuers.selection_maturity: The bond matures at least {aristocrats_min_years} and less than
--   {aristocrats_max_years} after the rebalance. A fixed-to-float bond counts to its float date.
-- largest_issuers.one_per_issuer: The bond is the largest of its issuer's eligible bonds.
-- largest_issuers.among_largest: Its issuer is among the {max_bonds} with the largest market capitalisations.
with candidates as (
    select * from {{ ref('candidate_terms') }}
    where selection in ('largest_bonds', 'largest_issuers')
)

select * from ({{ largest_verdicts('candidates') }}) as verdicts
