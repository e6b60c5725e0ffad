"""iShares downloads and Form N-PORT filings: what they only imply, on invented rows."""

from datetime import date

import pytest
from pytest import approx

from bondindex.cli.starter import write_draft
from bondindex.reading.shape.file_names import portfolio

HEADER = (
    "Name,Sector,Asset Class,Market Value,Par Value,ISIN,Price,Location,Currency,Duration,FX Rate,Maturity,Coupon (%),"
    "Yield to Worst (%),Market Currency,Accrual Date,Effective Date\n"
)
ISHARES, NPORT = {"mapping.yml": "preset: ishares"}, {"mapping.yml": "preset: nport"}


def line(isin, name="ACME", sector="Banking", value=1000, par=1000, price=100, rate=1, currency="USD", coupon=5):
    kind = "Cash" if isin == "-" else "Fixed Income"
    return (
        f'{name},{sector},{kind},"{value:,.2f}","{par:,.2f}",{isin},{price},Japan,USD,4,{rate},"Jul 15, 2030",{coupon},'
        f'4,{currency},"Jul 15, 2020","Aug 15, 2024"\n'
    )


def download(*lines, day="Jun 28, 2024"):
    return f'Invented ETF\nFund Holdings as of,"{day}"\nShares Outstanding,"1,000.00"\n \n{HEADER}{"".join(lines)}'


def test_prices_are_in_the_bonds_own_currency(read):
    file = download(
        line("dollar", value=1010),
        line("euro", value=1_188_235.29, par=1e6, price=117.65, rate=0.85, currency="EUR"),
        line("pound", value=1_257_861.64, par=1e6, price=125.79, rate=0.8, currency="GBP"),
        line("-", value=10_000, par=7_950, rate=0.8, currency="GBP"),
        line("yen", value=652_597.40, par=1e8, price=0.65, rate=154, currency="JPY"),
    )
    assert read("prices", ISHARES | {"a_holdings.csv": file}, "bond_id, price, accrued, is_dirty") == (
        [
            ("dollar", 100, approx(1), None),
            ("euro", approx(100, abs=0.005), approx(1, abs=0.005), None),
            ("pound", approx(100, abs=0.005), approx(0, abs=0.005), None),  # at the cash's 0.795
            ("yen", 100.5, None, True),
        ],
        [],
    )


def test_a_folder_of_downloads_is_one_funds_history(read):
    files = {
        "mapping.yml": "preset: ishares\nas_of: 2024-04-30",
        "ABC_holdings.csv": HEADER + line("A"),
        "ABC_holdings (1).csv": download(line("A"), day="May 31, 2024"),
        "ABC_holdings_06-28-2024.csv": download(line("A", coupon=6)),
    }
    days = [date(2024, 4, 30), date(2024, 5, 31), date(2024, 6, 28)]
    assert read("holdings", files, "index_id, as_of_date") == ([("abc", day) for day in days], [])
    assert read("bonds", files, "terms_date, coupon_rate") == (list(zip(days, (5, 5, 6), strict=True)), [])


def test_names_and_sectors(read):
    names = ["BANK", "BANK MTN", "BANK (FXD-FRN) MTN", "BANK 144A", "BANK RegS", "BANK FXD-TO-FLT", "BANK ( MTN"]
    lines = [line(f"B{place}", name) for place, name in enumerate(names)]
    lines += [line(each, each, each) for each in ("Agency", "MBS Pass-Through", "Treasury")]
    files = ISHARES | {"holdings.csv": download(*lines, line("R", "REGAL (USA) REG CO"))}
    assert read("issuers", files, "distinct issuer_name, issuer_type, effective_date")[0] == [
        ("Agency", "agency", None),
        ("BANK", None, None),
        ("MBS Pass-Through", "securitized", None),
        ("REGAL (USA) REG CO", None, None),
        ("Treasury", "government", None),
    ]
    rows, findings = read("bonds", files, "bond_id, issuer_id, description, coalesce(registration, coupon_type)")
    kinds = [None, None, "fixed_to_float", "144a", "reg_s", "fixed_to_float", None]
    assert [row[1:] for row in rows[1:8]] == [("BANK / Japan", *each) for each in zip(names, kinds, strict=True)]
    assert findings == []


def test_a_preset_says_that_it_ignores_a_column_with_our_very_name(read):
    file = HEADER.replace("Effective Date", "first_call_date") + line("A")
    files = {"mapping.yml": "preset: ishares\nas_of: 2024-06-28", "holdings.csv": file}
    rows, (finding,) = read("bonds", files, "first_call_date")
    assert rows == [(None,)]
    assert "column 'first_call_date' is ignored" in finding


@pytest.mark.parametrize(
    "day", ["06-28-2024", "6.28.2024", "06282024", "2024_06_28", "06_28_24", "28Jun2024", "Jun 28, 2024"]
)
def test_a_date_is_no_part_of_a_funds_name(day):
    assert portfolio(f"Bond 1-5 Dec 2027 holdings {day}.csv") == "bond_1_5_dec_2027"
    assert portfolio(f"fund1_{day}.csv") == "fund1"


def test_month_first_dates_in_names_date_their_files(read):
    mapping = "tables: {prices: {files: 'p*', columns: {price_date: {from_file_name: true}}}}"
    names = ("p_12-28-2023.csv", "p_1_2_2024.csv", "p01032024.csv", "p_20240104.csv")
    rows, _ = read("prices", {"mapping.yml": mapping} | dict.fromkeys(names, "bond_id,price\nA,1\n"), "price_date")
    assert [day for (day,) in rows] == [date(2023, 12, 28), *(date(2024, 1, day) for day in (2, 3, 4))]


def test_drafts_for_funds(read, tmp_path):
    file = download(line("A", price=117.65, rate=0.85, currency="EUR"))
    drafts = {}
    for name in ("abc_holdings.csv", "abc_2024-06-28.csv"):
        (folder := tmp_path / name).mkdir()
        (folder / name).write_text(file)
        drafts[name] = write_draft(folder)
    assert drafts["abc_holdings.csv"].presets == ["ishares"]
    assert "as_of" not in drafts["abc_holdings.csv"].text()
    files = {"mapping.yml": drafts[name].text(), name: file}
    assert read("fx_rates", files, "currency, usd_per_unit")[0] == [("EUR", approx(1 / 0.85))]
    assert read("bonds", files, "currency")[0] == [("EUR",)]
    assert read("prices", files, "price")[0] == [(approx(100.0025),)]


def holding(cusip, value=980, name="Acme", maturity="2030-01-15", country="US", default="N", more=""):
    return f"""<invstOrSec><name>{name}</name><lei>N/A</lei><cusip>{cusip}</cusip><balance>1000</balance>
        <units>PA</units><curCd>USD</curCd><valUSD>{value}</valUSD><payoffProfile>Long</payoffProfile>
        <assetCat>DBT</assetCat><issuerCat>CORP</issuerCat><invCountry>{country}</invCountry>
        <debtSec><maturityDt>{maturity}</maturityDt><couponKind>Fixed</couponKind><annualizedRt>5.00</annualizedRt>
        <isDefault>{default}</isDefault>{more}</debtSec></invstOrSec>"""


def filing(*holdings, day="2024-01-31", fund="<seriesId>S1</seriesId>", form="NPORT-P", signed="2024-03-01"):
    return f"""<edgarSubmission><headerData><submissionType>{form}</submissionType></headerData><formData>
        <genInfo>{fund}<repPdDate>{day}</repPdDate></genInfo><invstOrSecs>{"".join(holdings)}</invstOrSecs>
        <signature><dateSigned>{signed}</dateSigned></signature></formData></edgarSubmission>"""


def test_a_default_lasts_until_a_report_ends_it_and_own_events_still_count(read):
    flags = {"2023-12-29": "N", "2024-01-31": "Y", "2024-02-29": "Y", "2024-03-31": "N", "2024-04-30": "N"}
    files = {f"{day}.xml": filing(holding("A", default=flag), holding("B"), day=day) for day, flag in flags.items()}
    files["events.csv"] = "bond_id,event_date,event_type,price\nB,2024-04-15,call,101\n"
    assert read("events", NPORT | files, "bond_id, event_date::varchar, event_type, price") == (
        [("A", "2024-01-31", "default", None), ("A", "2024-03-28", "cure", None), ("B", "2024-04-15", "call", 101)],
        [],
    )


def test_a_report_moves_back_to_its_months_close_and_never_on(read):
    files = {f"{day}.xml": filing(holding("A"), day=day) for day in ("2024-03-15", "2024-03-31")}
    for table, column in (("prices", "price_date"), ("holdings", "as_of_date")):
        assert read(table, NPORT | files, column) == ([(date(2024, 3, 15),), (date(2024, 3, 28),)], [])


def test_the_last_amendment_replaces_its_funds_whole_report(read):
    files = NPORT | {
        "a.xml": filing(holding("A", 970), form="NPORT-P/A", signed="2024-05-01"),
        "b.xml": filing(holding("A", 960), holding("C"), form="NPORT-P/A", signed="2024-04-01"),
        "c.xml": filing(holding("A"), holding("B")),
        "d.xml": filing(holding("D"), fund="<seriesId>S2</seriesId>"),
    }
    assert read("prices", files, "bond_id, price") == ([("A", 97), ("D", 98)], [])
    rows, findings = read("holdings", files, "index_id, bond_id")
    assert rows == [("S1", "A"), ("S2", "D")]
    assert sorted(findings) == [f"warning: {name}.xml: its amendment, a.xml, replaces it." for name in "bc"]
    assert read.accounts["c.xml"] == {"found": 2, "settled": 2}


def test_bonds_and_funds_keep_their_own_identities(read):
    shares = """<dbtSecRefInstruments><dbtSecRefInstrument><identifiers><isin value="SHARE"/></identifiers>
        </dbtSecRefInstrument></dbtSecRefInstruments>"""
    first = filing(
        holding("CONVERTS1", more=shares),
        holding("999999999", maturity="2031-01-15"),
        holding("N/A", name="Beta", country="N/A"),
        *(holding("PENDING01", name=f"Co{year}", maturity=f"{year}-01-15", country="XX") for year in (2032, 2033)),
        fund="<regCik>0000000011</regCik>",
    )
    files = NPORT | {"a.xml": first, "b.xml": filing(holding("B"), fund="<regCik>12</regCik><seriesId>N/A</seriesId>")}
    assert read("bonds", files, "bond_id, isin, features")[0] == [
        ("Acme USD 5 2031-01-15", None, None),
        ("B", None, None),
        ("Beta USD 5 2030-01-15", None, None),
        ("CONVERTS1", None, "convertible"),
        ("Co2032 USD 5 2032-01-15", None, None),
        ("Co2033 USD 5 2033-01-15", None, None),
    ]
    assert read("holdings", files, "distinct index_id") == ([("cik11",), ("cik12",)], [])
    assert read("issuers", files, "distinct country_of_incorporation") == ([("US",), ("XX",)], [])
