select
    indices.index_id,
    rules.rule,
    rules.condition,
    rules.description,
    list_sort(expressions.fields) as fields,
    nullif(expressions.effective_date, {{ start_of_time() }}) as effective_date,
    nullif(expressions.until_date, {{ end_of_time() }}) as until_date
from {{ ref('indices') }} as indices
inner join {{ ref('stg_index_rules') }} as rules on indices.portfolio_id = rules.index_id
inner join {{ ref('own_expressions') }} as expressions
    on
        rules.index_id = expressions.index_id
        and rules.rule = expressions.rule
        and rules.effective_date = expressions.effective_date
order by indices.index_id, rules.rule, rules.effective_date
