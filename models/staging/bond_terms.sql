with first_prices as (
    select prices.bond_id, min(prices.price_date) as price_date from {{ ref('stg_prices') }} as prices
    semi join {{ ref('stg_bonds') }} as bonds on prices.bond_id = bonds.bond_id and bonds.issue_date is null
    where prices.price > 0
    group by prices.bond_id
),

-- A bond without an issue date was issued by the time that it was priced, or began to accrue.
versions as (
    select
        row_number() over (order by bond_key asc, terms_date asc nulls first)::integer as terms_key,
        bonds.* exclude (source_file, bond_status) replace (
            coalesce(bonds.issue_date, least(bonds.dated_date, first_prices.price_date)) as issue_date
        ),
        if(row_number() over by_bond = 1, {{ start_of_time() }}, terms_date) as from_date,
        lead(terms_date, 1, {{ end_of_time() }}) over by_bond as until_date,
        lead(bond_key) over by_bond is null as is_latest
    from {{ ref('stg_bonds') }} as bonds
    left join first_prices on bonds.bond_id = first_prices.bond_id
    window by_bond as (partition by bond_key order by terms_date nulls first)
),

first_calls as (
    select
        bond_id,
        min(call_date) as call_date,
        arg_min(call_price, call_date) as call_price,
        max(call_date) as last_call_date
    from {{ ref('stg_call_schedules') }}
    group by bond_id
),

-- The first call is the earlier of the terms' and the schedule's.
terms as (
    select
        versions.* replace (
            least(versions.first_call_date, calls.call_date) as first_call_date,
            case
                when calls.call_date <= coalesce(versions.first_call_date, calls.call_date) then calls.call_price
                else versions.first_call_price
            end as first_call_price
        ),
        {{ starts_make_whole('versions', 'greatest(versions.first_call_date, calls.last_call_date)') }} is true
            as has_only_make_whole
    from versions
    left join first_calls as calls
        on versions.bond_id = calls.bond_id and calls.call_date <= coalesce(versions.maturity_date, calls.call_date)
),

-- What a version says has happened counts no earlier than the version does, and no later one undoes it.
lives as (
    select
        bond_key,
        min(bond_id) as bond_id,
        min(greatest(issue_date, from_date)) as first_issue_date,
        min(greatest(maturity_date, from_date)) filter (where maturity_date < until_date) as due_date,
        min(greatest(funge_date, from_date)) filter (where funge_date < until_date) as funged_date,
        arg_min(tap_of, from_date) filter (where funge_date < until_date) as successor_id
    from versions
    group by bond_key
)

select
    terms.* exclude (features, funge_date, is_stated_perpetual, has_only_make_whole),
    -- A bond with a call date is callable whatever its tags, unless that date only starts its make-whole.
    case
        when terms.has_only_make_whole
            then array_to_string(list_filter(string_split(terms.features, '|'), lambda tag: tag <> 'callable'), '|')
        when terms.first_call_date is null or {{ has_item('terms.features', "'callable'") }} then terms.features
        else array_to_string(list_sort(string_split(concat_ws('|', terms.features, 'callable'), '|')), '|')
    end as features,
    tapped.bond_key as tap_of_key,
    case
        when terms.coupon_type = 'fixed_to_float' then terms.float_date
        when terms.maturity_date is not null then terms.maturity_date
        -- A perpetual has a call or a float date. Without either, its maturity is only missing.
        when terms.is_stated_perpetual or coalesce(terms.first_call_date, terms.float_date) is not null
            then {{ end_of_time() }}
    end as effective_maturity_date,
    lives.first_issue_date,
    lives.due_date,
    lives.funged_date as funge_date,
    successors.first_issue_date as successor_issue_date
from terms
inner join lives on terms.bond_key = lives.bond_key
left join lives as tapped on terms.tap_of = tapped.bond_id
left join lives as successors on lives.successor_id = successors.bond_id
order by terms.terms_key
