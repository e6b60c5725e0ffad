with given as not materialized (
    select * from {{ vendor_table('bonds') }}
),

keyed as (
    select
        bond_id,
        terms_date,
        {{ exact_key('unpack(columns(* exclude (terms_date, source_file, verdict)))') }} as terms
    from given
),

-- A snapshot that says what the one before it said is a repeat. Rows of one day that differ stay, to be reported.
changes as (
    select bond_id, terms_date from keyed
    group by bond_id, terms_date
    qualify
        min(terms) <> max(terms)
        or min(terms) is distinct from lag(min(terms)) over (partition by bond_id order by terms_date nulls first)
),

vendor as (
    select given.*, {{ standard_code('currency', 'given.currency') }} as currency_code from given
    semi join changes on given.bond_id = changes.bond_id and given.terms_date is not distinct from changes.terms_date
),

standard as (
    select
        vendor.bond_id,
        vendor.issuer_id,
        vendor.currency_code as currency,
        vendor.coupon_rate,
        vendor.dated_date,
        nullif(vendor.maturity_date, {{ end_of_time() }}) as maturity_date,
        vendor.issue_date,
        vendor.first_coupon_date,
        coalesce(
            {{ standard_code('coupon_frequency', 'vendor.coupon_frequency') }}::integer,
            published.coupon_frequency, usual.coupon_frequency, 2
        ) as coupon_frequency,
        coalesce({{ standard_code('day_count', 'vendor.day_count') }}, published.day_count, usual.day_count, '30/360')
            as day_count,
        coalesce({{ standard_code('coupon_type', 'vendor.coupon_type') }}, 'fixed') as coupon_type,
        vendor.float_date,
        vendor.first_call_date,
        coalesce(vendor.first_call_price, 100) as first_call_price,
        case
            -- A terminal has one word for both, and only dollar bonds are placed under Rule 144A.
            when vendor.currency_code = 'USD' and {{ folded('vendor.registration') }} = 'privplacement' then '144a'
            when vendor.registration is not null then {{ standard_code('registration', 'vendor.registration') }}
            when vendor.currency_code = 'USD' and {{ standard_code('market', 'vendor.market') }} = 'eurobond'
                then 'reg_s'
            else 'public'
        end as registration,
        coalesce({{ standard_code('market', 'vendor.market') }}, usual.market, 'domestic') as market,
        coalesce({{ standard_code('seniority', 'vendor.seniority') }}, 'senior') as seniority,
        {{ standard_codes('feature', 'vendor.features') }} as features,
        vendor.tap_of,
        vendor.funge_date,
        vendor.description,
        vendor.isin,
        vendor.cusip,
        vendor.last_coupon_date,
        nullif({{ standard_code('coupon_frequency', 'vendor.float_frequency') }}::integer, 0) as float_frequency,
        {{ standard_code('day_count', 'vendor.float_day_count') }} as float_day_count,
        vendor.terms_date,
        vendor.float_margin_bp,
        nullif(greatest(vendor.min_piece, 0), 0) as min_piece,
        nullif(greatest(vendor.increment, 0), 0) as increment,
        {{ standard_code('bond_status', 'vendor.coupon_type') }} as bond_status,
        coalesce(vendor.maturity_date = {{ end_of_time() }}, false) as is_stated_perpetual,
        vendor.source_file
    from vendor
    left join {{ ref('usual_terms') }} as usual on vendor.currency_code = usual.currency
    -- Another cycle would move accrued interest with no payment, so a bond with closed days keeps what it had.
    left join {{ closed('coupon_terms') }} as published
        on vendor.bond_id = published.bond_id and vendor.currency_code = published.currency
),

-- A bond with no dated date is seasoned: every coupon is a regular one, the first too if that is given.
starts as (
    select
        *,
        coalesce(
            dated_date,
            {{ cycle_date(
                'first_coupon_date', '-12 // nullif(coupon_frequency, 0)',
                "first_coupon_date = last_day(first_coupon_date) and day_count not like '%EOM'"
            ) }},
            {{ start_of_time() }}
        ) as start_date
    from standard
),

-- A status stands in the coupon type's place, so the type is the last one given. A funged bond ends when it says so.
dated as (
    select
        * exclude (start_date) replace (
            start_date as dated_date,
            case
                when bond_status is null then coupon_type
                else coalesce(last_value(if(bond_status is null, coupon_type, null) ignore nulls) over so_far, 'fixed')
            end as coupon_type,
            coalesce(
                funge_date, min(if(bond_status = 'funged', coalesce(terms_date, start_date), null)) over so_far
            ) as funge_date
        )
    from starts
    window so_far as (partition by bond_id order by terms_date nulls first)
),

unrepeated as (
    {{ without_repeats('dated') }}
)

-- Keys follow the order of ids, so that a tie broken by the lower key is one broken by the lower id.
select
    dense_rank() over (order by bond_id)::integer as bond_key,
    *,
    {{ is_usually_at_mid('unrepeated.currency') }} as is_priced_at_mid
from unrepeated
