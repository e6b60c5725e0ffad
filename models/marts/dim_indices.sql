with indices as (
    select * from {{ ref('indices') }}
),

worded as (
    select
        indices.*,
        best.rating as best_rating,
        worst.rating as worst_rating,
        indices.maturity_above_months / 12 as maturity_above_years,
        indices.maturity_up_to_months / 12 as maturity_up_to_years
    from indices
    left join {{ ref('rating_scale') }} as best on indices.best_notch = best.notch
    left join {{ ref('rating_scale') }} as worst on indices.worst_notch = worst.notch
)

select
    worded.index_id,
    worded.index_name,
    worded.family,
    families.family_name,
    worded.ticker,
    worded.currency,
    worded.return_type,
    nullif(worded.portfolio_id, worded.index_id) as underlying_id,
    worded.base_date,
    worded.base_value,
    worded.launch_date,
    concat_ws(
        '; ',
        screens.description,
        'rated ' || worded.best_rating || ' or lower',
        'rated ' || worded.worst_rating || ' or higher',
        format('over {:g} years to maturity', worded.maturity_above_years),
        format('up to {:g} years to maturity', worded.maturity_up_to_years),
        format('at least {:g} million outstanding', worded.min_amount / 1e6),
        format('OAS of at least {:g} bp', worded.min_oas_bp),
        case worded.domicile when 'us' then 'incorporated in the U.S.' when 'foreign' then 'incorporated abroad' end,
        'in ' || replace(worded.sectors, '|', ' or '),
        'not in ' || replace(worded.excluded_sectors, '|', ' or '),
        'parent in the ' || worded.equity_index
        || if({{ is_known_list('worded.equity_index') }}, ' equity index', ' list'),
        'parent not on the ' || worded.excluded_equity_index || ' list',
        case worded.selection
            when 'largest_bonds' then format('the {} largest bonds, one an issuer', worded.max_bonds)
            when 'largest_issuers' then format('one bond from each of the {} largest issuers', worded.max_bonds)
            when 'dow_jones' then 'chosen by maturity cell, sector and liquidity'
            when 'yield_cut' then 'less the lowest yields each September'
            when 'optimiser' then 'chosen for quality and value'
        end,
        if(worded.selection = 'holdings', 'at its par amounts', replace(worded.weighting, '_', '-') || ' weights'),
        format('issuers capped at {:g}%', 100 * worded.issuer_cap),
        format('currencies capped at {:g}%', 100 * worded.currency_cap),
        case worded.return_type
            when 'net' then 'net of withholding tax'
            when 'domestic_currency' then 'without currency moves'
            when 'hedged' then 'hedged monthly'
        end,
        'in ' || nullif(worded.currency, 'USD')
    ) as rules,
    worded.screen,
    screens.min_amount as screen_min_amount,
    screens.min_amount_high_yield as screen_min_amount_high_yield,
    screens.min_maturity_months as screen_min_maturity_months,
    screens.max_maturity_months as screen_max_maturity_months,
    (
        select string_agg(excluded.features, '|' order by excluded.features)
        from {{ ref('excluded_features') }} as excluded
        where
            {{ has_item('excluded.screens', "replace(worded.screen, '_sp_rated', '')") }}
            and ({{ boolean_setting('nt_exclude_equity_like') }} or not excluded.is_nt_equity_like)
    ) as screen_excluded_features,
    worded.best_rating,
    worded.worst_rating,
    worded.maturity_above_years,
    worded.maturity_up_to_years,
    worded.min_amount,
    worded.min_oas_bp,
    worded.domicile,
    worded.sectors,
    worded.excluded_sectors,
    worded.equity_index,
    worded.selection,
    worded.max_bonds,
    worded.weighting,
    worded.issuer_cap,
    worded.currency_cap,
    worded.is_user_defined,
    worded.missing_tables,
    worded.benchmark_id,
    worded.excluded_equity_index,
    row_number() over (order by catalog.rowid asc nulls last, worded.index_id asc)::integer as sort_order
from worded
inner join {{ ref('screens') }} as screens on worded.screen = screens.screen
inner join {{ ref('families') }} as families on worded.family = families.family
left join {{ ref('index_catalog') }} as catalog on worded.index_id = catalog.index_id
order by worded.index_id
