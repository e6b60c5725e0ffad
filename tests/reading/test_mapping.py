"""The presets are tried on invented rows in the vendors' layouts."""

from datetime import date

import pytest

from support.files import workbook

DAY = date(2024, 1, 2)


def test_renames_constants_scales_maps_and_filters(read):
    files = {
        "in/a_20240102.csv": "Id,Kind,Size\n007,Corp,1.5\nT,Govt,n.a.x\nOLD,corp,2\n",
        "mapping.yml": """
            tables:
              amounts:
                files: in/*.csv
                where: {Kind: Corp}
                columns:
                  bond_id: {from: Id, map: {OLD: NO}}
                  effective_date: {from_file_name: true}
                  amount_outstanding: {from: Size, scale: 1e6}
              fx_rates:
                files: in/*.csv
                where: {Id: {not: [T, 007]}}
                columns:
                  rate_date: {constant: 2024-01-02}
                  currency: {constant: CHF}
                  usd_per_unit: {from: Size, invert: true}
        """,
    }
    assert read("amounts", files) == ([("007", DAY, 1.5e6), ("NO", DAY, 2e6)], [])
    assert read("fx_rates", {}) == ([(DAY, "CHF", 0.5, None)], [])


@pytest.mark.parametrize(
    ("mapping", "expected"),
    [
        ("preset: wrd", "There is no preset 'wrd'. Did you mean 'wrds'?"),
        ("tables: {price: {}}", "There is no table 'price'. Did you mean 'prices'?"),
        ("tables: {prices: {columns: {pricedate: x}}}", "Did you mean 'price_date'?"),
        ("tables: {prices: {columns: {bond_id: {scale: 2}}}}", "prices.bond_id is not a number"),
        ("tables: {prices: {file: x}}", "tables.prices.0.file: Extra inputs"),
        ("tables: {prices: {files: nothing*}}", "no file matches ['nothing*']"),
        ("date_order: dmy", "'day_first' or 'month_first'"),
        ("encoding: klingon", "not a known encoding"),
        ("tables: [", "is not YAML"),
        ("tables:\n  prices: {}\n  prices: {}", "mapping.yml: tables.prices is given twice, on lines 2 and 3"),
        ("tables: {prices: {columns: {price: a, price: b}}}", "tables.prices.columns.price is given twice"),
        ("tables: &loop {prices: *loop}", "aliases repeat without end"),
        pytest.param("tables: " + "[" * 5000 + "]" * 5000, "line 1 is nested over 30 deep", id="deep"),
        ("tables: {prices: {files: '**.csv'}}", "'**.csv' of prices is not a pattern"),
        ("tables: {prices: {where: {Kind: {not: []}}}}", "name a value to keep"),
        ("tables: {prices: {columns: {price: {codes: bloomberg}}}}", "prices.price is not a country"),
    ],
)
def test_a_bad_mapping_says_what_is_wrong(read, mapping, expected):
    assert expected in read("prices", {"mapping.yml": mapping})[1][0]


def test_wrds(read):
    files = {
        "mapping.yml": "preset: wrds",
        "overrides.csv": "action,effective_date,reason\n",
        "extract.csv": "date,isin,company_symbol,rating_cat,first_interest_date,maturity,coupon,price_ldm,"
        "amount_outstanding\n2024-03-31,X1,ZED,AA,2020-08-31,2030-02-28,2.5,95.5,1500000.0\n",
    }
    month_end = date(2024, 3, 28)
    assert read("prices", files, "price_date, price") == ([(month_end, 95.5)], [])
    assert read("amounts", {}) == ([("X1", month_end, 1.5e9)], [])
    assert read("ratings", {}) == ([("X1", "sp", month_end, "AA")], [])
    assert read("bonds", {}, "issuer_id, dated_date") == ([("ZED", date(2020, 2, 29))], [])


def test_bloomberg(read):
    header = (
        "ticker class isin security type coupon cpn_type dcc cpn_freq start_date cpn_first acc_first maturity mty_typ"
    )
    header += " rank amt_out country currency"

    def terms(coupon, amount):
        bond = ["ZED", "Corp", "X1", "ZED 30", "PRIV PLACEMENT", coupon, "VARIABLE", "30/360", 2, DAY, DAY, DAY, DAY]
        bond += ["AT MATURITY", "Sr Unsecured", amount, "US", "USD"]
        return workbook(Sheet1=[header.split(), bond, ["T", "Govt", "X2"]])

    files = {
        "mapping.yml": "preset: bloomberg",
        "terms_2024-01-02.xlsx": terms(5, 750),
        "terms_2024-02-01.xlsx": terms(5.5, 600),
        "issuer_snapshot.csv": "asof,ticker,rtg_sp,rtg_moody,rtg_fitch\n2024-01-02,ZED UN,A *-,(P)A2,\n",
    }
    columns = "distinct bond_id, coupon_type, registration, features"
    assert read("bonds", files, columns) == ([("X1", "fixed_to_float", "PRIV PLACEMENT", None)], [])
    assert read("bonds", {}, "coupon_rate, terms_date") == ([(5, DAY), (5.5, date(2024, 2, 1))], [])
    assert read("amounts", {}) == ([("X1", DAY, 7.5e8), ("X1", date(2024, 2, 1), 6e8)], [])
    assert read("issuer_ratings", {}, "issuer_id, agency, rating")[0] == [
        ("ZED", "fitch", None),
        ("ZED", "moodys", "(P)A2"),
        ("ZED", "sp", "A *-"),
    ]
    # Of files without a date the last holds, and before all the others.
    undated = {"terms.xlsx": terms(3, 750), "terms_new.xlsx": terms(4, 750)}
    assert read("bonds", undated, "coupon_rate, terms_date") == ([(4, None), (5, DAY), (5.5, date(2024, 2, 1))], [])


def test_ishares_needs_its_date_and_invents_no_ratings(read):
    files = {
        "mapping.yml": "preset: ishares",
        "XYZ_holdings.csv": "Fund\n\nName,Asset Class,ISIN,Price,Market Value,Par Value\n"
        'ZED,Fixed Income,X1,92.74,"1,880.00","2,000.00"\n'
        'USD,Cash,-,100\n"Legal\ntext"\n',
    }
    assert "Set `as_of`" in read("prices", files)[1][0]
    assert read("prices", {"mapping.yml": "preset: ishares\nas_of: 2024-01-02"}) == (
        [("X1", DAY, 92.74, None, None, pytest.approx(1.26))],
        [],
    )
    assert "has no ratings table" in read("ratings", {})[1][0]


def test_merges_and_filters_on_a_blank_marker(read):
    files = {
        "all.csv": "Id,Day,Coupon\nA,2024-01-02,5\nB,2024-01-02,--\nC,2024-01-02,\nD,2024-01-02,6\n",
        "mapping.yml": """
            tables:
              coupon_rates: &source
                files: all.csv
                where: {Coupon: {not: ["--", "", 6]}}
                columns: &columns {bond_id: Id, effective_date: Day, coupon_rate: Coupon}
              ratings:
                <<: *source
                where: {Coupon: {not: "--"}}
                columns: {bond_id: Id, effective_date: Day, agency: {constant: sp}, rating: Coupon}
        """,
    }
    assert read("coupon_rates", files) == ([("A", DAY, 5)], [])
    assert read("ratings", {}, "bond_id") == ([("A",), ("C",), ("D",)], [])


def test_bloombergs_country_codes(read):
    def countries(rule, *codes):
        rows = "".join(f"{code} Inc,{code}\n" for code in codes)
        mapping = f"tables: {{issuers: {{columns: {{country_of_incorporation: {rule}}}}}}}"
        files = {"issuers.csv": "issuer_id,country_of_incorporation\n" + rows, "mapping.yml": mapping}
        found, messages = read("issuers", files, "country_of_incorporation")
        return [code for (code,) in found], sorted(message.split("'")[1] for message in messages)

    assert countries("{}", "DE", "IS", "US") == (["DE", "IS", "US"], [])
    assert countries("{}", "IS", "NE", "US") == (["IS", "NE", "US"], ["IS", "NE"])
    assert countries("{codes: iso}", "GE") == (["GE"], [])
    codes = ["NE", "GE", "IR", "IS", "BD", "CI", "EN", "LX", "JN"]
    assert countries("{codes: bloomberg}", *codes) == (["BM", "DE", "GB", "IE", "IL", "JP", "KY", "LU", "NL"], [])
    assert countries("{codes: bloomberg}", "JP") == (["JP"], ["JP"])
