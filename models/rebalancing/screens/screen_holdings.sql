{{ config(materialized='view') }}

-- A portfolio has no rules of eligibility. These say only which of its bonds can be valued for a month.
with listed as (
    select distinct rebalance_key, bond_key from {{ ref('listed_bonds') }}
    where par_amount > 0 and is_at_rebalance is not false  -- it is null in the rows of earlier releases
),

snapshots as (
    {{ rated_snapshots('holdings', family='holdings%') }}
),

rules as (
    select
        snapshots.*,
        'holdings' as screen,
        listed.bond_key is not null as passes_in_holdings,
        -- A funged bond follows its successor's price for a while.
        -- not_redeemed: The bond is not fully redeemed by the rebalance date, nor funged into another more than
        --   {swap_days} before it.
        least(snapshots.repaid_date - snapshots.settlement_lag, snapshots.funge_date + {{ portfolio_swap_days() }})
        > snapshots.rebalance_date as passes_not_redeemed,
        snapshots.removal_date > snapshots.rebalance_date as passes_committee_removal,
        {{ price_age('snapshots.price_age_days', portfolio_grace_days()) }},
        listed.bond_key is null
        or tested_price_age_days <= oldest_price_days and snapshots.closing_usd_per_par is not null as passes_has_value
    from snapshots
    left join listed on snapshots.rebalance_key = listed.rebalance_key and snapshots.bond_key = listed.bond_key
)

{{ screen_result('rules') }}
