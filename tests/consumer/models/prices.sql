select * from {{ ref('my_prices') }}
