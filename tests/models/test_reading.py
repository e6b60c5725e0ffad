"""What the models make of the rows that were read: their counts, ratings, and figures at the ends of their ranges."""

import itertools

import duckdb
import pytest

from support.market import Market

SP = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D"
MOODYS = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C"
NOTCHES = {rating: notch for scale in (SP, MOODYS) for notch, rating in enumerate(scale.split(), 1)}
NOTCHES |= {"Caa": 18, "DD": 22, "DDD": 22, "SD": 22, "RD": 22, "PIF": 0, "NR": 0, "WR": 0, "WD": 0}
MARKS = ["", " *-", "*+", " *", " /*-", "u", "e", "(EXP)", " (sf)", " (Negative)", "/Stable", "/Watch Neg", " Pos"]
SHORT_TERM = ["", "/A-1+", "/A-2", "/B", "/C", "/D", "/P-3", "/NP", "/F1+", "/NR", " / B"]


def notches(engine, texts):
    market = Market(end="2024-01-16").bond("A")
    for number, text in enumerate(texts):
        market.rate(str(number), text, "2024-01-15")
    found = dict(engine(market).rows("select bond_id, notch from stg_ratings"))
    return {text: found[str(number)] for number, text in enumerate(texts)}


def test_no_decorated_rating_comes_out_as_another(engine):
    forms = itertools.product(["", "(P)"], NOTCHES, MARKS, SHORT_TERM)
    expected = {"".join(form): NOTCHES[form[1]] for form in forms}
    doubtful = [
        "BB B",
        "B,B",
        "A(A)",
        "A-1",
        "A-2/BBB+",
        "P-1",
        "F1",
        "A - Stable",
        "BBB (+)",
        "Baa3/BBB-",
        "B/BB",
        "Baa",
    ]
    expected |= dict.fromkeys(doubtful) | {"bbb −": 10, "Baa 1": 8, "Not Rated": 0}
    found = notches(engine, list(expected))
    assert found == expected


@pytest.fixture
def counted(engine, tmp_path):
    data = Market(end="2024-01-19").bond("A").rate("A", "A *-", "1990-01-01").write(tmp_path / "data")
    (data / "more").mkdir()
    (data / "more" / "notes.pdf").touch()
    (data / "more" / "late.csv").write_text(
        "bond_id,price_date,price,kind\nA,2024-01-19,100,x\nA,2024-01-22,99,x\n\n,,,\nA,2024-01-23,,x\n"
        "stranger,2024-01-22,9,x\nA,2024-01-24,1,test\nA,2024-01-25,oops,x\nEnd of file\n"
    )
    (data / "mapping.yml").write_text(
        "tables: {prices: [{files: prices.csv}, {files: more, where: {kind: {not: test}}}]}"
    )
    return engine(data)


def test_every_row_is_accounted_for(counted):
    query = "select * exclude (table_name) from row_accounts where table_name in ('prices', 'ratings')"
    assert counted.rows(query) == [
        ("more/late.csv", 7, 2, 1, 0, 0, 3, 1),
        ("more/notes.pdf", None, 0, 0, 0, 0, 0, 0),
        ("prices.csv", 5, 4, 0, 1, 0, 0, 0),
        ("ratings.csv", 2, 1, 0, 1, 0, 0, 0),
    ]


def test_a_row_that_goes_missing_stops_the_build(engine):
    built = engine(Market(end="2024-01-19").bond("A"))
    built.session.execute("delete from bondindex_vendor.prices where price_date = '2024-01-17'")
    with pytest.raises(duckdb.InvalidInputException, match="it has 5 rows for prices, but 4 are accounted for"):
        built.build("input_gate")


def test_errors_are_listed_by_row_and_without_control_codes(engine):
    market = Market().bond("A")
    for row in (7, 8):
        market.tables["prices"][row]["price"] = "\x1b[2Jx\x9b"
    with pytest.raises(duckdb.InvalidInputException) as stop:
        engine(market).build("input_gate")
    assert 0 < str(stop.value).index("row 9 ") < str(stop.value).index("row 10 ")
    assert not {"\x1b", "\x9b"} & set(str(stop.value))


def test_equal_weights_refuse_a_price_next_to_zero(engine):
    with pytest.raises(duckdb.InvalidInputException, match="tiny has a price of 0, or next to it, when sp500_mega_ig "):
        engine(Market().bond("tiny", {"2024-01-15": 9e-6})).build("member_gate")


def test_no_figure_that_passes_the_checks_overflows(engine):
    market = Market().bond("huge", {"2024-01-15": 1e5, "2024-02-05": 1e-9}, amount=1e14, coupon_rate=100)
    market.bond("tiny", {"2024-01-15": 2e-5, "2024-02-05": 1e5}, amount=3e8, sector="Energy")
    market.euro_bond("euro", amount=1e14).fx("EUR", {"2024-01-15": 1e6, "2024-02-07": 1e-12})
    figures = {"yield_pct": 1e300, "oas_bp": -1e300, "effective_duration": 1e4, "value_score": 1e30, "volume_1m": 1e300}
    market.add("analytics", bond_id="huge", as_of_date="2024-01-15", **figures).bond(
        "century", maturity_date="1990-02-15"
    )
    for day, level in {"2024-02-01": 104.1, "2024-02-02": 10420, "2024-02-05": 1e-300, "2024-02-06": 0}.items():
        market.add("official_levels", index_id="nt_corp", level_date=day, level=level)
    for check, key in [("amount", "huge 1990-01-01"), ("amount", "euro 1990-01-01"), ("fx_rate", "EUR 2024-02-07")]:
        market.add("accepted_warnings", check_name=f"impossible_{check}", row_key=key, reason="The extremes")
    built = engine(market)
    built.build("settings")
    built.session.execute("update settings set setting_value = 'none' where setting_name = 'stop_on_warnings'")
    built.build("published_marts")
    assert built.levels("nt_corp")["2024-02-02"] == pytest.approx(100, rel=1e-4)
    assert built.value("select count(*) from fct_index_breakdowns where isfinite(contribution)")
    assert "nt_corp 2024-02-02" in built.warned("official_level")
    assert built.warned("maturity_at_dated_date") == ["century"]


def test_rows_are_accounted_for_through_every_key(engine, tmp_path):
    data = Market(end="2024-01-19").bond("A").bond("B").write(tmp_path / "data")
    (data / "wide.csv").write_text("Day,a,b,z\n2024-01-18,99,ND,5\n2024-01-19,98,97,\n2024-01-19,96,97,\n")
    (data / "ids.csv").write_text("bond_id,ISIN\na,A\nb,B\nc,C\n")
    (data / "trades.csv").write_text("Code,price_date,price\na,2024-01-17,99\nz,2024-01-17,5\n")
    (data / "mapping.yml").write_text("""tables:
      prices:
        - files: wide.csv
          blanks: ND
          keep: last
          unpivot: {names: bond_id, values: price}
          columns: {price_date: Day, bond_id: {map: {a: A, b: B}}}
        - {files: trades.csv, join: {files: ids.csv, on: {Code: 1}}, columns: {bond_id: ISIN}, skip_incomplete: true}
    """)
    # Found, loaded, filtered, repeats, settled, skipped, errors.
    assert engine(data).rows("select * exclude (table_name) from row_accounts where table_name = 'prices'") == [
        ("ids.csv", 3, 1, 2, 0, 0, 0, 0),
        ("trades.csv", 2, 1, 0, 0, 0, 1, 0),
        ("wide.csv", 6, 3, 0, 1, 1, 1, 0),
    ]


def test_an_error_comes_once_with_the_users_column_and_no_internal_date(engine, tmp_path):
    data = Market(end="2024-01-19").bond("A").write(tmp_path / "data")
    (data / "issuers.csv").write_text("issuer_id,Home\nA Inc,US\nC,Atlantis\nB,US\nB,GB\n")
    (data / "mapping.yml").write_text("tables: {issuers: {columns: {country_of_incorporation: Home}}}")
    errors = [message for severity, _, message in engine(data).findings() if severity == "error"]
    assert len(errors) == 2
    assert all("country_of_incorporation is 'Home'" in each and "1800" not in each for each in errors)


def test_a_bond_with_no_dated_date_is_seasoned_and_that_is_shown(engine, tmp_path):
    data = Market().bond("A").write(tmp_path / "data")
    (data / "bonds.csv").write_text(
        "bond_id,issuer_id,currency,coupon_rate,maturity_date\nA,A Inc,USD,3.6,2030-03-15\n"
    )
    built = engine(data)
    # 30/360 from 15 September.
    assert built.bond_days("A", "accrued")["2024-02-01"] == pytest.approx(3.6 * 136 / 360)
    query = "select min(weight) from fct_assumptions where column_name = 'dated_date' and index_id = 'nt_ig'"
    assert built.value(query) == pytest.approx(1)
