"""The operators and functions that a condition may use. Each gives the same result whenever it is called."""

# Names, and the forms that they take: the types of the arguments, and then that of the result.
_FORMS = {
    "+": "number number, number number number, date interval date, interval date date, date number date, "
    "number date date, interval interval interval",
    "-": "number number, number number number, date date number, date interval date, date number date, "
    "interval interval, interval interval interval",
    "*": "number number number, interval number interval, number interval interval",
    "/ // % ** ^ pow power": "number number number",
    "abs ceil ceiling floor sign trunc exp ln log10 log2 sqrt": "number number",
    "round log": "number number, number number number",
    "||": "text text text",
    "~~ !~~ ~~* !~~* starts_with ends_with regexp_matches regexp_full_match": "text text boolean",
    "like_escape not_like_escape ilike_escape not_ilike_escape": "text text text boolean",
    "lower upper trim": "text text",
    "left right": "text number text",
    "substring substr": "text number text, text number number text",
    "replace": "text text text text",
    "len length": "text number, text[] number",
    "contains": "text text boolean",
    "list_has_any list_has_all &&": "text[] text[] boolean",
    "year quarter month day": "date number",
    "last_day": "date date",
    "make_date": "number number number date",
    "date_add": "date interval date",
    "date_part": "text date number",
    "date_trunc": "text date date",
    "date_diff datediff date_sub": "text date date number",
    "to_years to_quarters to_months to_weeks to_days": "number interval",
}
FORMS = {name: [form.split() for form in forms.split(",")] for names, forms in _FORMS.items() for name in names.split()}
# These take values of any one type.
CHOOSERS = ("coalesce", "nullif", "greatest", "least")
OTHERS = ("if", "ifnull", "try", "notch", "list_contains")
# Outside their domain these give NaN or infinity, and to DuckDB NaN is above every number.
UNBOUNDED = ("/", "//", "%", "**", "^", "pow", "power", "exp", "ln", "log", "log10", "log2", "sqrt")
DATE_PARTS = ("year", "quarter", "month", "week", "day")
CASTS = dict.fromkeys(("SMALLINT", "INTEGER", "BIGINT", "FLOAT", "DOUBLE", "DECIMAL"), "number")
CASTS |= {"VARCHAR": "text", "DATE": "date", "INTERVAL": "interval", "BOOLEAN": "boolean"}
# What each type may be cast from. `x is true` is parsed as a cast, so a number is never cast to a boolean.
CAST_FROM = {
    "number": ("number", "text", "boolean"),
    "text": ("text", "number", "date", "boolean"),
    "date": ("date", "text"),
    "interval": ("interval", "text"),
    "boolean": ("boolean",),
}
COMPARISONS = {
    "COMPARE_EQUAL": "=",
    "COMPARE_NOTEQUAL": "<>",
    "COMPARE_DISTINCT_FROM": "is distinct from",
    "COMPARE_NOT_DISTINCT_FROM": "is not distinct from",
    "COMPARE_LESSTHAN": "<",
    "COMPARE_LESSTHANOREQUALTO": "<=",
    "COMPARE_GREATERTHAN": ">",
    "COMPARE_GREATERTHANOREQUALTO": ">=",
}
