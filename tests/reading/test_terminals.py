"""Exports of terminals, and mappings that add to a preset."""

import duckdb
import pytest

from bondindex.reading.load import Loader

TERMS = """class,ticker,isin,security,type,coupon,cpn_type,dcc,cpn_freq,start_date,cpn_first,acc_first,maturity,\
mty_typ,rank,amt_out,country,currency,size
Corp,ZED,A,A,EURO MTN,5,VARIABLE,30/360,2,2020-01-15,2020-07-15,2020-01-15,2030-01-15,NORMAL,Secured,500,US,USD,7
Corp,ZED,B,B,GLOBAL,5,RANGE,30/360,2,2020-01-15,2020-07-15,2020-01-15,2030-01-15,NORMAL,Secured,600,US,USD,8
Govt,T,C,C,GLOBAL,5,FIXED,30/360,2,2020-01-15,2020-07-15,2020-01-15,2030-01-15,NORMAL,Secured,700,US,USD,9
"""
SNAPSHOT = "ticker,gics_sector\nZED UN,Energy\nWYE UN,Utilities\n"


def bloomberg(tables="", **files):
    mapping = f"preset: bloomberg\ntables: {{{tables}}}"
    return {"mapping.yml": mapping, "terms_2024-01-02.csv": TERMS} | {f"{name}.csv": files[name] for name in files}


def test_a_euro_note_is_not_registered(read):
    assert read("bonds", bloomberg(), "bond_id, registration") == ([("A", "reg_s"), ("B", "public")], [])


@pytest.mark.parametrize(
    "entry",
    [
        "columns: {coupon_type: {map: {RANGE: floating}}}",
        "files: terms*, columns: {coupon_type: {from: cpn_type, map: {RANGE: floating}}}",
    ],
)
def test_a_translation_adds_to_the_presets(read, entry):
    found = read("bonds", bloomberg(f"bonds: {{{entry}}}"), "bond_id, coupon_type")
    assert found == ([("A", "fixed_to_float"), ("B", "floating")], [])


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ("where: {cpn_type: {not: RANGE}}", [("A", 5e8)]),
        ("columns: {amount_outstanding: {from: amt_out, map: {'500': '400'}}}", [("A", 4e8), ("B", 6e8)]),
        ("columns: {amount_outstanding: size}", [("A", 7), ("B", 8)]),  # the preset's scale is not this column's
        # Whole entries stand alone, without the preset's filter and scale.
        ("", [("Z", 1)]),
        (
            "files: terms*, columns: {bond_id: isin, effective_date: maturity, amount_outstanding: amt_out}",
            [("A", 500), ("B", 600), ("C", 700)],
        ),
    ],
)
def test_an_entry_adds_to_the_presets_unless_it_is_whole(read, entry, expected):
    own = {} if entry else {"amounts": "bond_id,effective_date,amount_outstanding\nZ,2024-01-02,1\n"}
    assert read("amounts", bloomberg(f"amounts: {{{entry}}}", **own), "bond_id, amount_outstanding") == (expected, [])


def test_a_fault_in_ones_own_file_is_not_laid_to_the_preset(read):
    files = bloomberg("amounts: {files: mine.csv}", mine="bond_id,effective_date,amount\nZ,2024-01-02,1\n")
    (finding,) = read("amounts", files)[1]
    assert "column 'amount_outstanding' is missing" in finding


def test_ones_own_sectors_are_read_beside_the_presets_and_win(read):
    files = bloomberg(issuer_sectors="issuer_id,gics_sector\nZED,Materials\nEX,Financials\n")
    assert read("issuer_sectors", files) == ([("EX", "Financials"), ("ZED", "Materials")], [])
    found = read("issuer_sectors", {"snapshot.csv": SNAPSHOT})
    assert found == ([("EX", "Financials"), ("WYE", "Utilities"), ("ZED", "Materials")], [])
    assert read.accounts["snapshot.csv"]["settled"] == 1


def test_margins_and_call_styles_are_read_where_the_export_has_them(read):
    assert read("bonds", bloomberg(), "float_margin_bp") == ([(None,), (None,)], [])
    header, *rows = TERMS.splitlines()
    terms = "\n".join([f"{header},FLT_SPREAD", *(f"{row},{125 + place}" for place, row in enumerate(rows))])
    assert read("bonds", {"terms_2024-01-02.csv": terms}, "float_margin_bp") == ([(125,), (126,)], [])
    files = {
        "call_schedule_1.csv": "ISIN,Call Date,Call Price,CALL_DISCRETE\nA,2026-01-15,100,Y\nB,2026-01-15,101,N\n",
        "call_schedule_more.csv": "ISIN,Call Date,Call Price\nC,2026-01-15,102\n",
        "call_schedules.csv": "bond_id,call_date,call_price,call_style\nD,2026-01-15,103,on_the_day\n",
    }
    assert read("call_schedules", files, "bond_id, call_style") == (
        [("A", "on_the_day"), ("B", "any_day"), ("C", None), ("D", "on_the_day")],
        [],
    )


JOIN = "tables: {prices: {files: p.csv, join: {files: ids.csv, on: CUSIP}, columns: {bond_id: ISIN}}}"


def test_a_cusip_joins_with_or_without_its_check_digit(read):
    # Apple's, Alphabet's and Microsoft's shares.
    prices = "CUSIP,price_date,price\n03783310,2024-01-02,1\n38259P50,2024-01-02,2\n594918104,2024-01-02,3\n"
    files = {"mapping.yml": JOIN, "p.csv": prices, "ids.csv": "CUSIP,ISIN\n037833100,A\n38259P508,G\n59491810,M\n"}
    assert read("prices", files, "bond_id, price") == ([("A", 1), ("G", 2), ("M", 3)], [])


def test_a_short_cusip_names_the_bond_that_has_the_whole_one(tmp_path):
    (tmp_path / "bonds.csv").write_text(
        "bond_id,issuer_id,currency,coupon_rate,maturity_date\n38259P508,G,USD,1,\n594918105,M,USD,1,\n"
    )
    (tmp_path / "prices.csv").write_text("bond_id,price_date,price\n38259P50,2024-01-02,1\n59491810,2024-01-02,2\n")
    with duckdb.connect() as session:
        loader = Loader(session, "vendor", tmp_path / "scratch")
        loader.load(tmp_path, ["bonds", "prices"])
        # The second bond's ninth character is no check digit.
        assert session.sql("select bond_id from vendor.prices order by 1").fetchall() == [("38259P508",), ("59491810",)]
    (finding,) = loader.findings
    assert "'38259P50' is taken as the bond '38259P508'" in finding.message


def test_a_join_that_matches_nothing_says_so(read):
    prices = "CUSIP,price_date,price\nc1,2024-01-02,1\nc2,2024-01-02,2\n"
    rows, findings = read("prices", {"mapping.yml": JOIN, "p.csv": prices, "ids.csv": "CUSIP,ISIN\nX9,A\n"})
    (error,) = (each for each in findings if each.startswith("error"))
    assert all(words in error for words in ("ids.csv matches nothing", "'c1'", "'X9'"))
    assert not rows
    assert "skip" not in " ".join(findings)
