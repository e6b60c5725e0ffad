select * from {{ ref('vendor_files') }}
{% for name in [
    'codes', 'duplicates', 'bonds', 'identifiers', 'prices', 'figures', 'overrides', 'index_definitions', 'settings'
] %}
    union distinct
    select * from {{ ref('check_' ~ name) }}
{% endfor %}
