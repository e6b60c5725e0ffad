{%- set blanks = [
    'min_amount', 'min_maturity', 'max_maturity', 'price_age', 'swap_days', 'features', 'rating',
    'countries', 'currencies', 'eurobond_currencies', 'currency_amounts'
] %}

with wordings as (
    select null::varchar as screen, null::varchar as rule, 0 as place, null::varchar as wording
    {% for screen in screen_names() %}
        {{ rule_wordings('screen_' ~ screen | replace('_sp_rated', ''), screen, common_rules()) }}
    {% endfor %}
),

features as (
    select
        screens,
        feature,
        case feature
            when 'cd' then 'certificate of deposit'
            when 'coco' then 'contingent convertible'
            when 'drd' then 'eligible for the dividends-received deduction'
            when 'qdi' then 'qualified dividend income'
            else replace(feature, '_', ' ')
        end || if(year(effective_date) > 1900, ' (from ' || effective_date || ')', '') as words
    from (select *, unnest(string_split(features, '|')) as feature from {{ ref('excluded_features') }}) as listed
    where {{ boolean_setting('nt_exclude_equity_like') }} or not is_nt_equity_like
),

international as (
    select
        (select string_agg(country, ', ' order by country) from {{ ref('international_countries') }}) as countries,
        string_agg(currency, ', ' order by currency) as currencies,
        string_agg(currency, ' or ' order by currency) filter (where not is_domestic_market) as eurobond_currencies,
        string_agg(currency || ' ' || {{ amount_in_words('min_amount') }}, ', ' order by currency) as currency_amounts
    from {{ ref('international_currencies') }}
),

-- What fills each {blank} of a wording, for each screen.
limits as (
    select
        screens.screen,
        international.*,
        'USD ' || {{ amount_in_words('screens.min_amount') }} || if(
            screens.min_amount_high_yield = screens.min_amount,
            '',
            ', or USD ' || {{ amount_in_words('screens.min_amount_high_yield') }} || ' for high yield'
        ) as min_amount,
        {{ months_in_words('screens.min_maturity_months') }} as min_maturity,
        {{ months_in_words('screens.max_maturity_months') }} as max_maturity,
        {{ count_in_words(whole_setting('max_price_age_days'), 'day') }} as price_age,
        {{ count_in_words(portfolio_swap_days(), 'day') }} as swap_days,
        {{ rating_in_words() }} as rating,
        (
            select string_agg(features.words, ', ' order by features.feature) from features
            where {{ has_item('features.screens', "replace(screens.screen, '_sp_rated', '')") }}
        ) as features
    from {{ ref('screens') }} as screens
    cross join international
)

select
    screen_rules.screen,
    screen_rules.rule,
    screen_rules.place,
    coalesce(
        {{ fill_blanks('wordings.wording', 'limits', blanks) }},
        rules.requirement
    ) as requirement
from {{ ref('screen_rules') }} as screen_rules
inner join limits on screen_rules.screen = limits.screen
left join {{ ref('rules') }} as rules on screen_rules.rule = rules.rule
left join wordings on screen_rules.screen = wordings.screen and screen_rules.rule = wordings.rule
order by screen_rules.screen, screen_rules.place
