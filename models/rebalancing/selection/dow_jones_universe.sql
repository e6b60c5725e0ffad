with candidates as (
    select
        candidates.*,
        coalesce(snapshots.external_price_age_days <= {{ whole_setting('max_price_age_days') }}, false) as is_priced
    from {{ ref('snapshot_keys') }} as snapshots
    inner join {{ ref('candidate_terms') }} as candidates
        on snapshots.rebalance_key = candidates.rebalance_key and snapshots.bond_key = candidates.bond_key
    where candidates.selection = 'dow_jones'
),

analytics as (
    select * from {{ ref('stg_analytics') }} semi join candidates using (bond_id)
),

liquid as (
    select
        candidates.*,
        {{ liquidity('analytics') }} as liquidity
    from candidates
    asof left join analytics
        on candidates.bond_id = analytics.bond_id and candidates.as_of_date >= analytics.as_of_date
)

select
    liquid.portfolio_id,
    liquid.rebalance_key,
    liquid.bond_key,
    liquid.parent_key,
    sectors.sector,
    sectors.places,
    coalesce({{ maturity_cell('liquid.maturity_date', 'liquid.scheduled_date') }}, 0) as entry_cell,
    {{ longest_cell_kept('liquid.maturity_date', 'liquid.next_scheduled_date') }} as longest_cell_kept,
    liquid.par_amount,
    liquid.dated_date - {{ start_of_time() }} as dated_day,
    liquid.liquidity is not null as has_liquidity,
    coalesce(liquid.liquidity, 0) as liquidity,
    liquid.dated_date > {{ add_months('liquid.scheduled_date', '-' ~ selection_limit('dow_jones_new_issue_months')) }}
    and (liquid.liquidity is null or (
        liquid.country_of_risk = 'US' and liquid.dated_date < make_date(
            year(liquid.scheduled_date),
            month(liquid.scheduled_date),
            {{ selection_limit('dow_jones_new_issue_day') }}::integer
        )
    )) as is_new_issue,
    row_number() over (
        partition by liquid.portfolio_id, liquid.rebalance_key
        order by coalesce(liquid.liquidity, 0) desc, liquid.par_amount desc, liquid.dated_date desc, liquid.bond_key asc
    ) as bond_rank,
    liquid.is_priced
from liquid
inner join {{ sector_buckets('dow_jones') }} as sectors on liquid.gics_sector = sectors.gics_sector
