"""Conditions and tilts: what is allowed and what it gives, and what is refused and in which words."""

import datetime
import json

import duckdb
import pyarrow as pa
import pytest

from bondindex.expressions import prepare

ALWAYS = {"effective_date": datetime.date(1800, 1, 1)}
CODES = [
    *(("currency", code.lower(), code) for code in ("USD", "EUR")),
    *(("feature", code, code) for code in ("callable", "coco")),
    ("seniority", "sr", "senior"),
    ("rating", "baa3", "BBB-"),
    ("rating", "ba2", "BB"),
    *(("notch", text, str(notch)) for text, notch in {"A": 6, "BBB-": 10, "BAA3": 10, "BB": 12, "NR": 0}.items()),
]
# Three bonds, the last with blanks.
BONDS = """select *, date '2024-01-31' as rebalance_date from (values
    ('X', 'USD', ['callable'], 6, 'A', 5e8::double, date '2027-07-31', 100::double, true),
    ('Y', 'EUR', [], 12, 'BB', 1e9, date '2025-01-30', -5, false),
    ('Z', 'USD', ['coco', 'callable'], null, null, 0, null, null, false)
) as bonds (bond_id, currency, features, notch, rating, amount_outstanding, maturity_date, oas_bp, is_member)
left join bondindex_own.bond_attributes using (bond_id)"""
ATTRIBUTES = {
    "X": {
        "score": "7.5",
        "sic": "0100",
        "green": "yes",
        "seen": "2024-01-02",
        "stray": "7",
        "own": "Baa3",
        "nil": None,
    },
    "Y": {"score": "NA", "sic": "2000", "green": "N", "seen": "2023-01-02", "stray": "7,5x", "own": "BB"},
}


def table(rows, *names):
    return pa.Table.from_pylist(rows, pa.schema(dict.fromkeys(names, pa.string())))


def attribute_rows(key, given):
    rows = [{key: name, "attributes": json.dumps(cells), "source_file": "esg.csv"} for name, cells in given.items()]
    return table(rows, key, "effective_date", "attributes", "source_file")


class Checked:
    def __init__(self, rules=(), tilts=None, of_bonds=ATTRIBUTES, of_issuers=None):
        """`rules` has each index, name and condition."""
        self.session, names = duckdb.connect(config={"threads": 1}), ("index_id", "rule", "condition", "source_file")
        tilted = [{"index_id": name, "tilt": tilt, "source_file": "own.csv"} for name, tilt in (tilts or {}).items()]
        self.rows = prepare(
            self.session,
            pa.Table.from_pylist([dict(zip(names, (*rule, "rules.csv"), strict=True)) | ALWAYS for rule in rules]),
            table(tilted, "index_id", "tilt", "source_file"),
            table([], "index_id"),
            attribute_rows("issuer_id", of_issuers or {}),
            attribute_rows("bond_id", of_bonds),
            CODES,
        ).to_pylist()

    def said(self, severity, key=None):
        return [row["message"] for row in self.rows if row["severity"] == severity and key in (None, row["row_key"])]

    def run(self, index_id, name="failures"):
        query = f"""with bonds as (select *, ? as portfolio_id from ({BONDS}))
            select bond_id, _{name} from bondindex_own.with_{name}('bonds') order by bond_id"""
        return dict(self.session.execute(query, [index_id]).fetchall())


def each_alone(conditions):
    """Each condition as the one rule of an index, whose id is its place."""
    return Checked([(f"i{place}", "mine", text) for place, text in enumerate(conditions)])


PASSED = {
    "Currency = 'USD' -- dollars": "XZ",
    "currency not in ('EUR') and not is_member": "Z",
    "currency like 'U%' and currency not ilike 'e_r' and lower(currency) = 'usd'": "XZ",
    "amount_outstanding between 500e6 and 999_999_999": "X",
    "amount_outstanding >= case when rebalance_date < date '2024-04-01' then 6e8 else 0 end": "Y",
    "case currency when 'USD' then notch is null else true end": "YZ",
    "if(is_member, notch <= 6, coalesce(notch, 22) > 12) is true": "XZ",
    "maturity_date >= rebalance_date + interval 1 year": "X",
    "maturity_date >= rebalance_date + interval '3.5 years'": "X",
    "maturity_date > rebalance_date + interval 42 month": "",
    "maturity_date - rebalance_date = 365 and maturity_date < '2025-01-31'": "Y",
    "year(maturity_date) = 2027 and extract(month from maturity_date) = 7": "X",
    "date_diff('month', rebalance_date, maturity_date) = 12 and last_day(maturity_date) = make_date(2025, 1, 31)": "Y",
    "(maturity_date - rebalance_date) / 365.25 > 3": "X",
    "'callable' in features and not list_contains(features, 'coco')": "X",
    "'callable' not in features or list_has_any(features, ['coco'])": "YZ",
    "len(features) = 0 and currency in ['EUR']": "Y",
    "notch <= notch('BBB-')": "X",
    "notch > notch('baa3') and rating = 'BB'": "Y",
    "coalesce(notch, 'BB') between 'Baa3' and 'BB'": "YZ",
    "notch in ('A', 'BBB-')": "X",
    "notch(own) = notch('BBB-')": "X",
    "score > 7 and green and seen > '2024-01-01' and sic = '0100'": "X",
    "score is null and not green": "Y",
    "coalesce(nil, 5) > 4 and ifnull(nil, 'a') = 'a'": "XYZ",
    "nil + 1 > 0": "",
    "oas_bp > 0 and ln(oas_bp) > 4": "X",
    "oas_bp <= 0 or sqrt(oas_bp) > 11": "Y",
    "try(ln(oas_bp)) > 4": "X",
    "try_cast(stray as double) = 7 and sic::integer = 100": "X",
    "-oas_bp > 0 and greatest(oas_bp, 1) = 1 and round(abs(oas_bp) ** 2, 1) = 25": "Y",
    "bond_id || '''; --' = 'X''; --'": "X",
}


@pytest.fixture(scope="module")
def allowed():
    return each_alone(PASSED)


@pytest.mark.parametrize(("place", "condition"), list(enumerate(PASSED)))
def test_ordinary_sql_passes_these_bonds(allowed, place, condition):
    assert allowed.said("error", f"i{place} mine") + allowed.said("warning", f"i{place} mine") == []
    assert "".join(bond for bond, bits in allowed.run(f"i{place}").items() if bits == 0) == PASSED[condition]


REFUSED = {
    "curency = 'USD'": "reads curency, which is not a field. The nearest is currency.",
    'currency = "USD"': "write 'USD', in single quotes",
    "is_proforma": "not a field",
    "currency = 5": "currency is text, and 5 is a number",
    "amount_outstanding > 'big'": "amount_outstanding is a number, and 'big' is text",
    "amount_outstanding > '5'": "mixes types",
    "amount_outstanding": "must be true or false, but amount_outstanding is a number",
    "null": "must be true or false",
    "notch and is_member": "needs true or false, but notch is a number",
    "notch is true": "needs true or false",
    "case when notch then true end": "needs true or false",
    "is_member + 1 > 1": "is_member is true or false",
    "features = 'coco'": "`'x' in features`",
    "5 in features": "mixes types",
    "notch like '1%'": "gives like what it cannot take: notch is a number",
    "maturity_date > 2030": "maturity_date is a date, and 2030 is a number",
    "maturity_date > '2030-02-30'": "for a date, which it is not",
    "maturity_date > rebalance_date + interval (3.5) year": "cut to a whole number",
    "maturity_date > rebalance_date + interval 'soon'": "cannot be worked out",
    "maturity_date > rebalance_date + 1.5": "cannot be worked out",
    "date_diff('yaer', rebalance_date, maturity_date) > 1": "the part 'yaer'",
    "oas_bp > ln(-1)": "cannot be worked out",
    "notch = null": "`is null`",
    "stray > 5": "stray is text, because of the value '7,5x' in esg.csv",
    "coalesce(stray, 5) > 5": "'7,5x' in esg.csv",
    "stray * 2 > 5": "'7,5x' in esg.csv",
    "sic = 100": "because of the value '0100'",
    "rating >= 'BBB-'": "write notch <= notch('BBB-')",
    "coalesce(rating, 'D') between 'A' and 'BB'": "by the alphabet",
    "own < 'BB'": "write notch(own) <= notch('BBB-')",
    "notch <= notch('BBBB')": "takes 'BBBB' for a rating",
    "notch = 'NR'": "`notch is null`",
    "notch(sic) < 5": "has the value '0100'",
    "notch in (select 1)": "has a subquery",
    "exists (from 'bonds.csv')": "has a subquery",
    "true from 'bonds.csv'": "must be one expression",
    "true where false": "must be one expression",
    "true, false": "must be one expression",
    "true union select false": "must be one expression",
    "true; select 1": "second statement",
    "true; create table other (a integer)": "second statement",
    "read_text('bonds.csv') is null": "calls read_text, which is not allowed",
    "random() < 0.5": "calls random, which is not allowed",
    "maturity_date > current_date": "reads the clock",
    "maturity_date > now()": "reads the clock",
    "maturity_date > 'today'::date": "for a date, which it is not",
    "sum(notch) over () > 1": "not allowed",
    "abs(distinct notch) > 1": "not allowed",
    "colesce(notch, 1) > 1": "Did you mean coalesce?",
    "columns(*) is null": "not allowed",
    "notch > ?": "not allowed",
    "notch::json is null": "casts to json",
    "is_member currency": "stray word 'currency'",
    "notch >": "cannot be read",
    "currency = ‘USD’": "straight quotes",
    "(" * 51 + "true" + ")" * 51: "nested over 50 deep",
    "not " * 2000 + "true": "nested over 50 deep",
    "notch" + "+1" * 4000 + ">1": "nested over 50 deep",
    "true" + " " * 9997: "10,001 characters",
    "nullif(" * 30 + "notch" + ", 1)" * 30 + " > 1": "too intricate",
    "replace(" * 10 + "bond_id" + ", 'X', 'XXXXXXXXXX')" * 10 + " = ''": "a text of over 30,000 characters",
    "replace(" * 4 + "bond_id" + ", 'X', bond_id)" * 4 + " = ''": "a text of over 30,000 characters",
    "amount_outstanding > 500000 * 10000": "Overflow in multiplication",
    "notch * 200000000 > 1": "Overflow in multiplication",
    "regexp_matches(bond_id, '(')": "missing )",
    "bond_id like 'a' escape 'xy'": "escape",
}


@pytest.fixture(scope="module")
def refused():
    return each_alone(REFUSED)


@pytest.mark.parametrize("place", range(len(REFUSED)), ids=[text[:40] for text in REFUSED])
def test_a_refusal_names_the_file_the_index_the_rule_and_the_fault(refused, place):
    (message,) = refused.said("error", f"i{place} mine")
    assert message.startswith(f"rules.csv (i{place} mine): the condition ")
    assert list(REFUSED.values())[place] in message


def test_with_nothing_sound_to_run_the_macros_are_empty(refused):
    assert refused.run("i0") == refused.run("i0", "tilt") == {}


def test_a_value_that_a_field_never_has_is_a_warning():
    doubts = {
        "currency = 'usd'": "compares currency with 'usd', which it never has. Did you mean 'USD'?",
        "seniority in ('senior', 'Sr')": "Did you mean 'senior'?",
        "'calable' in features": "Did you mean 'callable'?",
        "list_has_any(features, ['coco', 'bail_in'])": "It has: callable, coco.",
        "rating <> 'Baa3'": "Did you mean 'BBB-'?",
        "coalesce(sic, 'none') not in ('none', '100')": "with '100'",
        "notch between 'BB' and 'A'": "Swap them.",
    }
    checked = each_alone(doubts)
    assert checked.said("error") == []
    assert [part in message for part, message in zip(doubts.values(), checked.said("warning"), strict=True)] == [
        True
    ] * len(doubts)


@pytest.mark.parametrize(
    ("condition", "bond"),
    [("ln(oas_bp) > 1", "Y"), ("1 / amount_outstanding < 1", "Z"), ("0 / amount_outstanding > 1", "Z"),
     ("stray::double > 1", "Y"), ("(22 - notch) * 200000000 > 1", "X")],
)  # fmt: skip
def test_an_error_on_one_bond_names_it(condition, bond):
    with pytest.raises(duckdb.Error, match=rf"\(i0 mine\): the condition .* for the bond {bond} at 2024-01-31"):
        each_alone([condition]).run("i0")


def test_a_tilt_is_a_number():
    checked = Checked(tilts={"a": "1 + score / 5", "b": "sqrt(oas_bp)", "c": "score > 5"})
    assert checked.run("a", "tilt") == {"X": 2.5, "Y": None, "Z": None}
    assert [row["fields"] for row in checked.rows if row["index_id"] == "a"] == [["score"]]
    with pytest.raises(duckdb.Error, match=r"own.csv \(b\): the tilt .* the bond Y"):
        checked.run("b", "tilt")
    assert "own.csv (c): the tilt must be a number" in checked.said("error")[0]


def test_each_of_62_rules_has_a_bit():
    rules = [("many", f"rule_{number:02}", "not is_member") for number in range(63)]
    assert Checked(rules[:62]).run("many") == {"X": 2**62 - 1, "Y": 0, "Z": 0}
    assert Checked(rules).said("error") == ["rules.csv (many): an index may have up to 62 rules. Join some with `and`."]


def test_attributes_are_typed_on_all_their_values():
    columns = Checked().session.sql("describe bondindex_own.bond_attributes").fetchall()[2:]
    assert {name: kind for name, kind, *_ in columns if kind != "VARCHAR"} == {
        "score": "DOUBLE",
        "green": "BOOLEAN",
        "seen": "DATE",
    }
    assert len(columns) == 7


def test_an_attribute_may_not_take_a_name_that_is_in_use():
    checked = Checked(of_issuers={"I": {"score": "1", "price": "1", "bond_key": "1"}})
    assert [message.split(". ")[0] for message in checked.said("error")] == [
        "esg.csv: column bond_key has a name that we use ourselves",
        "esg.csv: column price has the name of one of our fields",
        "esg.csv: column score is also in issuer_attributes",
    ]
