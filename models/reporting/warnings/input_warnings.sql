select * from {{ ref('input_issues') }}
where not {{ names_other_index('table_name', 'row_key') }}
{% for name in ['price_jumps', 'price_moves', 'lives', 'coupons', 'terms', 'sizes', 'unlikely'] %}
    union all by name
    select * from {{ ref('check_' ~ name) }}
{% endfor %}
