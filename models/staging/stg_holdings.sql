with holdings as (
    select
        lower(index_id) as index_id,
        as_of_date,
        bond_id,
        par_amount,
        min(source_file) as source_file
    from {{ vendor_table('holdings') }}
    group by all
),

currencies as (
    select code from {{ ref('iso_codes') }}
    anti join {{ ref('stg_bonds') }} on code = upper(bond_id)
    where domain = 'currency'
)

-- A row whose bond_id is a currency's code is a cash balance.
select holdings.*, currencies.code as cash_currency
from holdings
left join currencies on upper(holdings.bond_id) = currencies.code
