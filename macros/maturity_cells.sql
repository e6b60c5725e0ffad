{# The cell that a bond may enter. Each starts six months above its minimum, so some maturities fit none. #}
{% macro maturity_cell(maturity, rebalance) -%}
    (
        select cells.cell from {{ ref('dow_jones_cells') }} as cells
        where
            {{ maturity }} >= {{ bond_indices.add_months(rebalance, 'cells.enters_from_months') }}
            and coalesce({{ maturity }} < {{ bond_indices.add_months(rebalance, 'cells.enters_below_months') }}, true)
    )
{%- endmacro %}


{# The longest cell in which a member may stay until the next rebalance; 0 if there is none. #}
{% macro longest_cell_kept(maturity, next_rebalance) -%}
    (
        select coalesce(max(cells.cell), 0) from {{ ref('dow_jones_cells') }} as cells
        where {{ maturity }} >= {{ bond_indices.add_months(next_rebalance, 'cells.stays_from_months') }}
    )
{%- endmacro %}


{# The mean of the one- and three-month volumes, or whichever is there. #}
{% macro liquidity(analytics) -%}
    coalesce(
        ({{ analytics }}.volume_1m + {{ analytics }}.volume_3m) / 2,
        {{ analytics }}.volume_1m,
        {{ analytics }}.volume_3m
    )
{%- endmacro %}
