select * from {{ source('bondindex_previous', 'fct_publications') }}
union all by name
select * exclude (is_new, is_market_closed) from {{ ref('this_publication') }}
where is_new
order by publication_number
