{{ config(materialized='view') }}

select
    eligibility.index_id,
    eligibility.rebalance_date,
    eligibility.bond_id,
    eligibility.is_member,
    eligibility.failed_rules,
    eligibility.waived_rules,
    eligibility.override_reason,
    eligibility.step as selection_step,
    scale.rating as composite_rating
from {{ ref('eligibility') }} as eligibility
left join {{ ref('rating_scale') }} as scale on eligibility.notch = scale.notch
where not eligibility.is_proforma
