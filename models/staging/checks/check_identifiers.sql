with identifiers as (
    select
        bond_id,
        source_file,
        unnest(['bond_id', 'isin', 'cusip']) as column_name,
        unnest([bond_id, isin, cusip]) as code
    from {{ ref('stg_bonds') }}
    qualify row_number() over (partition by bond_id, isin, cusip order by terms_date nulls first) = 1
),

schemes as (
    select
        *,
        case
            when regexp_full_match(code, '[A-Z]{2}[A-Z0-9]{9}[0-9]') and code not like 'BBG%' then 'ISIN'
            when regexp_full_match(code, '[0-9]{3}[A-Z0-9]{5}[0-9]') then 'CUSIP'
        end as scheme,
        -- A is 10, B is 11, and so on.
        list_transform(
            string_split(code, ''), lambda letter: ascii(letter) - if(letter < 'A', ascii('0'), ascii('A') - 10)
        ) as numbers
    from identifiers
),

-- Both double every second number from the right and add the digits. An ISIN first splits letters into two digits.
terms as (
    select
        * exclude (numbers),
        list_reverse(if(scheme = 'ISIN', string_split(array_to_string(numbers, ''), ''), numbers::varchar[])) as parts,
        list_transform(range(len(parts)), lambda place: parts[place + 1]::integer * (1 + place % 2)) as products
    from schemes
    where scheme is not null
),

sums as (
    select
        *,
        list_sum(list_transform(products, lambda product: product // 10 + product % 10)) as digit_sum
    from terms
)

{{ row_finding('warning', 'check_digit', 'bonds', 'bond_id',
    "{} '{}' looks like {} {} but has the wrong check digit.",
    ['column_name', 'code', "case scheme when 'ISIN' then 'an' else 'a' end", 'scheme']) }}
from sums
where digit_sum % 10 <> 0

union all
{{ row_finding('warning', 'damaged_value', 'bonds', 'bond_id',
    "{} '{}' was turned into a number by a spreadsheet. Export it again with the column as text.",
    ['column_name', 'code']) }}
from identifiers
where regexp_full_match(code, '\d([.,]\d+)?[eE]\+\d+')
