select * from {{ ref('vendor_files') }}
{% for name in [
    'accounts', 'codes', 'duplicates', 'bonds', 'identifiers', 'prices', 'figures', 'overrides', 'index_definitions',
    'settings'
] %}
    union distinct by name
    select * from {{ ref('check_' ~ name) }}
{% endfor %}
