select * from {{ ref('input_issues') }}
{% for name in ['price_jumps', 'price_moves', 'lives', 'coupons', 'terms'] %}
    union all by name
    select * from {{ ref('check_' ~ name) }}
{% endfor %}
