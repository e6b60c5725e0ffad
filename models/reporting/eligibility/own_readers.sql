select
    indices.index_id,
    indices.portfolio_id,
    indices.screen,
    expressions.rule,
    coalesce(rules.condition, indices.tilt) as expression,
    list_sort(expressions.fields) as fields,
    coalesce(expressions.effective_date, {{ start_of_time() }}) as effective_date,
    coalesce(expressions.until_date, {{ end_of_time() }}) as until_date
from {{ ref('indices') }} as indices
inner join {{ ref('own_expressions') }} as expressions on indices.portfolio_id = expressions.index_id
left join {{ ref('stg_index_rules') }} as rules
    on
        expressions.index_id = rules.index_id
        and expressions.rule = rules.rule
        and expressions.effective_date = rules.effective_date
where expressions.severity is null and indices.missing_tables is null
