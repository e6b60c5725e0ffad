with vendor as (
    select * from {{ vendor_table('fundamentals') }}
),

standard as (
    select
        vendor.issuer_id,
        vendor.period_end,
        coalesce(vendor.filing_date, vendor.period_end + {{ whole_setting('fundamentals_lag_days') }}) as filing_date,
        vendor.revenue,
        vendor.operating_income,
        vendor.operating_cash_flow,
        vendor.total_assets,
        vendor.total_liabilities,
        vendor.net_debt_to_ebitda,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
