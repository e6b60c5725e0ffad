{{ config(materialized='view') }}

select
    positions.*,
    positions.par_amount * positions.awf * positions.closing_usd_per_par as opening_value,
    positions.par_amount * positions.awf
    * ({{ ending_usd_per_par('positions', 'ends') }} + ends.cash_usd_per_par) as ending_value
from {{ ref('positions') }} as positions
inner join {{ ref('period_ends') }} as ends
    on positions.period_key = ends.period_key and positions.bond_key = ends.bond_key
