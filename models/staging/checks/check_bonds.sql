with bonds as (
    select * from {{ ref('stg_bonds') }}
),

issuers as (
    select * from {{ ref('stg_issuers') }}
),

maturities as (
    select bond_id, maturity_date from {{ ref('bond_terms') }}
    where is_latest
),

currencies as (
    select
        *,
        lag(currency) over (partition by bond_id order by terms_date nulls first) as old_currency,
        lag(terms_date) over (partition by bond_id order by terms_date nulls first) as old_date
    from bonds
),

coupons as (
    select source_file, median(coupon_rate) as usual_rate from bonds
    where coupon_rate > 0 and currency not in ('JPY', 'CHF')
    group by source_file
),

findings as (
    {{ row_finding('error', 'unknown_issuer', 'bonds', 'bond_id, terms_date',
        "issuer_id '{}' is not in issuers. Add the issuer, or correct the id.", ['issuer_id']) }}
    from bonds
    anti join issuers using (issuer_id)
    -- Issuers that could not be read have their own error.
    anti join {{ ref('vendor_files') }} as findings on findings.severity = 'error' and findings.table_name = 'issuers'

    union all
    {{ row_finding('error', 'currency_changed', 'bonds', 'bond_id, terms_date',
        'currency changes from {} to {}, but a bond has only one. Correct the wrong row. If the bond was redenominated,
        end it with a tender in events, and give the new one its own bond_id.', ['old_currency', 'currency']) }}
    from currencies
    where currency <> old_currency and terms_date is distinct from old_date

    union all
    {{ row_finding('error', 'maturity_before_dated_date', 'bonds', 'bond_id, terms_date',
        'maturity_date {} is before dated_date {}. Correct one of them.', ['maturity_date', 'dated_date']) }}
    from bonds
    where maturity_date < dated_date

    -- A century bond whose years were once written with two digits matures on, or just after, its dated date.
    union all
    {{ row_finding('warning', 'maturity_at_dated_date', 'bonds', 'bond_id',
        'maturity_date {} is within a month of dated_date {}. If it is a century later, translate it with `map`.',
        ['maturity_date', 'dated_date']) }}
    from bonds
    where maturity_date - dated_date between 0 and 27

    union all
    {{ row_finding('error', 'out_of_range', 'bonds', 'bond_id, terms_date',
        'coupon_rate {} or first_call_price {} is out of range. Give a rate in percent, and a price per 100.',
        ['coupon_rate', 'first_call_price']) }}
    from bonds
    where abs(coupon_rate) > 100 or first_call_price <= 0

    union all
    {{ row_finding('warning', 'first_coupon_date', 'bonds', 'bond_id',
        'first_coupon_date {} is outside the life of the bond. Check it.', ['first_coupon_date']) }}
    from bonds
    where first_coupon_date <= dated_date or first_coupon_date > maturity_date

    union all
    {{ row_finding('warning', 'call_after_maturity', 'bonds', 'bond_id',
        'first_call_date {} is after maturity_date {}, so it counts in no yield or spread. Correct one of them.',
        ['first_call_date', 'maturity_date']) }}
    from bonds
    where first_call_date > maturity_date

    union all
    {{ row_finding('warning', 'call_after_maturity', 'call_schedules', 'bond_id, call_date',
        'call_date is after the maturity_date of {}, so the row is ignored. Correct one of them.', ['maturity_date']) }}
    from {{ ref('stg_call_schedules') }}
    inner join maturities using (bond_id)
    where call_date > maturity_date

    union all
    {{ row_finding('warning', 'coupon_not_paid', 'bonds', 'bond_id',
        'coupon_rate {} is ignored, as coupon_type is zero or coupon_frequency is 0.', ['coupon_rate']) }}
    from bonds
    where coupon_rate <> 0 and (coupon_type = 'zero' or coupon_frequency = 0)

    union all
    {{ row_finding('warning', 'no_coupon_dates', 'bonds', 'bond_id',
        'it has no maturity, nor any other date to count coupons from, so they are taken to fall from 1 January. Give
        first_coupon_date.') }}
    from bonds
    where
        coupon_rate <> 0
        and coalesce(issue_date, dated_date) = {{ start_of_time() }}
        and coalesce(maturity_date, float_date, first_call_date) is null

    union all
    {{ row_finding('warning', 'no_maturity', 'bonds', 'bond_id',
        'it has no maturity_date, and no call or float date as a perpetual would, so it is in no index. Supply one. For
        a perpetual that cannot be called, give the maturity_date 9999-12-31.') }}
    from bonds
    semi join {{ ref('bond_terms') }} as terms
        on
            bonds.bond_key = terms.bond_key and bonds.terms_date is not distinct from terms.terms_date
            and not {{ has_known_term('terms') }}

    union all
    {{ row_finding('warning', 'no_float_date', 'bonds', 'bond_id',
        'a fixed_to_float bond without a float_date can enter only nt_corp, and its yields and spreads are those of a
        fixed bond. Supply the date.') }}
    from bonds
    where coupon_type = 'fixed_to_float' and float_date is null

    union all
    {{ finding('warning', 'likely_units', 'bonds', 'source_file',
        '{}: the median coupon_rate is {}, which looks like a fraction. Rates are in percent: set `scale: 100`.',
        ['source_file', 'usual_rate'], doubt=doubted(weight=1)) }}
    from coupons
    where usual_rate < 0.2

    union all
    {{ row_finding('warning', 'unknown_parent', 'issuers', 'issuer_id',
        "parent_id '{}' is not in issuers, so the issuer keeps its own sector. Add the parent.", ['parent_id']) }}
    from issuers
    where parent_id not in (select known.issuer_id from issuers as known)

    union all
    {{ row_finding('warning', 'last_coupon_date', 'bonds', 'bond_id',
        'last_coupon_date {} is not within two periods before maturity, so it is ignored. Give the last coupon date
        before maturity, not the latest one paid.', ['last_coupon_date']) }}
    from bonds
    where last_coupon_date <> coalesce(maturity_date, dated_date) and {{ usable_last_coupon_date('bonds') }} is null

    union all
    {{ row_finding('warning', 'no_successor', 'bonds', 'bond_id',
        "it is funged on {}, but tap_of '{}' is no other bond in its currency, so its own last price is carried. Name
        the bond that it became.", ['funge_date', 'tap_of'], day='funge_date') }}
    from bonds
    anti join bonds as successors
        on bonds.tap_of = successors.bond_id and bonds.currency = successors.currency and bonds.bond_id <> bonds.tap_of
    where funge_date is not null
)

-- A doubt that several versions of a bond's terms share is raised once.
select * from findings
qualify table_name <> 'bonds' or row_number() over (partition by table_name, check_name, row_key order by message) = 1
