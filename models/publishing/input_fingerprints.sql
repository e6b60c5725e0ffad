-- Of the content, not the bytes: the same rows in another order or file format have the same fingerprint.
{% for table in [
    'issuers', 'bonds', 'amounts', 'ratings', 'prices', 'issuer_ratings', 'issuer_sectors', 'coupon_rates', 'events',
    'analytics', 'fx_rates', 'equity_members', 'market_caps', 'withholding_rates', 'fundamentals', 'legacy_returns',
    'official_levels', 'overrides', 'index_definitions'
] %}
    {% if not loop.first %}union all{% endif %}
    select
        '{{ table }}' as table_name,
        count(*) as row_count,
        md5(concat(count(*), ' ', sum(hash(hash(unpack(columns(* exclude (source_file)))))))) as fingerprint
    from {{ ref('stg_' ~ table) }}
{% endfor %}
