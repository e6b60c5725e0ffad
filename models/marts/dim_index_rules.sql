select
    indices.index_id,
    rules.rule,
    rules.condition,
    rules.description,
    list_sort(expressions.fields) as fields
from {{ ref('indices') }} as indices
inner join {{ ref('stg_index_rules') }} as rules on indices.portfolio_id = rules.index_id
inner join {{ ref('own_expressions') }} as expressions
    on rules.index_id = expressions.index_id and rules.rule = expressions.rule and expressions.severity is null
order by indices.index_id, rules.rule
