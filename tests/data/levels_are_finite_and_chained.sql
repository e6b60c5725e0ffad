with levels as (
    select
        *,
        lag(total_return_level) over (partition by index_id order by level_date) as previous_level,
        count(*) over (partition by index_id, level_date) as copies
    from {{ ref('fct_index_levels') }}
)

select * from levels
where (
    copies = 1
    and isfinite(total_return_level)
    and total_return_level >= 0
    and (is_legacy or isfinite(price_return_level + interest_return_level))
    and case
        when previous_level is null then total_return is null
        else
            abs(total_return_level / nullif(previous_level, 0) - 1 - total_return) <= 1e-10 * (1 + abs(total_return))
            or (previous_level = 0 and total_return_level = 0)
    end
) is not true
