with vendor as (
    select * from {{ vendor_table('issuers') }}
),

standard as (
    select
        vendor.issuer_id,
        coalesce(vendor.effective_date, {{ start_of_time() }}) as effective_date,
        coalesce(vendor.issuer_name, vendor.issuer_id) as issuer_name,
        coalesce(vendor.parent_id, vendor.issuer_id) as parent_id,
        {{ standard_code('country', 'vendor.country_of_incorporation') }} as country_of_incorporation,
        {{ standard_code('country', 'coalesce(vendor.country_of_risk, vendor.country_of_incorporation)') }}
            as country_of_risk,
        coalesce({{ standard_code('issuer_type', 'vendor.issuer_type') }}, 'corporate') as issuer_type,
        coalesce(vendor.is_spv, false) as is_spv,
        {{ standard_code('gics_sector', 'vendor.gics_sector') }} as gics_sector,
        vendor.source_file
    from vendor
)

{{ without_repeats('standard') }}
