with standard as (
    select
        vendor.bond_id,
        vendor.call_date,
        vendor.call_price,
        {{ standard_code('call_style', 'vendor.call_style') }} as call_style,
        vendor.source_file
    from {{ vendor_table('call_schedules') }} as vendor
)

{{ without_repeats('standard') }}
