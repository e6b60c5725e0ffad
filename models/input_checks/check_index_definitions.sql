with definitions as (
    select * from {{ ref('stg_index_definitions') }}
),

faults as (
    select
        own.index_id,
        own.source_file,
        unnest([
            case
                when not regexp_full_match(own.index_id, '[a-z0-9_]{1,64}')
                    then 'index_id must be at most 64 lower-case letters, digits and underscores. Rename it.'
            end,
            case
                when (own.screen is null) = (own.underlying_id is null)
                    then 'give either a known screen or an underlying_id, and leave the other blank.'
                when own.underlying_id is not null and underlying.screen is null
                    then format('underlying_id ''{}'' is not an index with a screen. Name one.', own.underlying_id)
                when own.underlying_id is not null and concat(
                    own.best_notch, own.worst_notch, own.maturity_above_years, own.maturity_up_to_years, own.min_amount,
                    own.min_oas_bp, own.domicile, own.sectors, own.excluded_sectors, own.equity_index, own.selection,
                    own.max_bonds, own.weighting, own.issuer_cap, own.currency_cap
                ) <> '' then 'an index with an underlying_id takes its rules. Leave its own blank.'
            end,
            case
                when own.best_notch > own.worst_notch then 'best_rating is below worst_rating. Swap them.'
            end,
            case
                when own.maturity_above_years >= own.maturity_up_to_years
                    then 'maturity_above_years is not less than maturity_up_to_years. Swap them.'
                when
                    least(own.maturity_above_years, own.maturity_up_to_years) < 0
                    or greatest(own.maturity_above_years, own.maturity_up_to_years) > 1000
                    then 'a maturity limit is out of range. Give years, from 0 to 1000.'
            end,
            case
                when own.selection <> screens.own_selection
                    then format('selection ''{}'' does not go with this screen. Leave it blank.', own.selection)
                when screens.own_selection is null and own.selection in ('dow_jones', 'yield_cut', 'optimiser')
                    then format('selection ''{}'' needs its own screen. Leave it blank.', own.selection)
                when coalesce(own.selection like 'largest%', false) <> (own.max_bonds is not null)
                    then 'max_bonds goes with selection largest_bonds or largest_issuers. Give both, or neither.'
                when own.max_bonds not between 1 and 1e6 or own.max_bonds % 1 <> 0
                    then format('max_bonds {} is out of range. Give a whole number.', own.max_bonds)
            end,
            case
                when (own.weighting = 'optimised') <> (own.screen = 'nt_quality_value')
                    then format('weighting ''{}'' does not go with this screen. Leave it blank.', own.weighting)
            end,
            case
                when own.issuer_cap is not null and own.currency_cap is not null
                    then 'issuer_cap and currency_cap cannot be combined. Keep one.'
                when own.issuer_cap <= 0 or own.issuer_cap > 1
                    then format('issuer_cap {} is out of range. Give a fraction: 0.05 is 5%.', own.issuer_cap)
                when own.currency_cap <= 0 or own.currency_cap > 1
                    then format('currency_cap {} is out of range. Give a fraction: 0.5 is 50%.', own.currency_cap)
            end,
            case
                when own.return_type = 'hedged' and coalesce(own.currency, 'USD') = 'USD'
                    then 'return_type hedged needs a currency other than USD. Give one.'
                when own.return_type = 'hedged' and coalesce(own.screen, underlying.screen) = 'sp_intl'
                    then 'return_type hedged sells dollars forward, so it needs dollar bonds. Use another screen.'
            end,
            case
                when own.base_value not between 1e-9 and 1e12
                    then format('base_value {} is out of range. Give a positive level.', own.base_value)
            end
        ]) as fault
    from definitions as own
    left join definitions as underlying on own.underlying_id = underlying.index_id
    left join {{ ref('screens') }} as screens on own.screen = screens.screen
)

{{ row_finding('error', 'index_definition', 'index_definitions', 'index_id', '{}', ['fault']) }}
from faults
where fault is not null

union all
{{ row_finding('error', 'unknown_index', 'official_levels', 'index_id',
    'index_id is not an index. Name one from dim_indices.') }}
from (select distinct index_id, source_file from {{ ref('stg_official_levels') }})
anti join definitions using (index_id)
