{% if is_testable() %}
    -- Filters are tried on one bond of each profile. Here they are tried on every bond, at the coming rebalances.
    with bonds as (
        select
            snapshots.*,
            screened.screen,
            screened.notch,
            screened.profile_key
        from {{ ref('bond_snapshots') }} as snapshots
        inner join {{ ref('screened_bonds') }} as screened using (rebalance_key, bond_key)
        where
            screened.is_proforma
            and snapshots.rebalance_date > (select span.last_date from {{ ref('build_span') }} as span)
    ),

    filtered as (
        select
            portfolios.portfolio_id,
            bonds.bond_key,
            bonds.profile_key,
            {{ filter_verdicts() }}
        from bonds
        inner join {{ ref('portfolios') }} as portfolios on bonds.screen = portfolios.screen
    ),

    judged as (
        select portfolio_id, bond_key, profile_key, {{ failed_rules() }} as failed_rules from filtered
    )

    select judged.* from judged
    left join {{ ref('profile_verdicts') }} as verdicts using (portfolio_id, profile_key)
    where verdicts.screen is null or judged.failed_rules is distinct from verdicts.failed_rules
{% else %}
    select * from range(0)
{% endif %}
