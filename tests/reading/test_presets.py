"""Presets, and drafts of mappings, on invented rows in their sources' layouts."""

import datetime
import re

import pandas as pd
import pytest

from bondindex.cli.starter import write_draft
from bondindex.publishing.marts import UserError
from bondindex.reading.mapping import load_mapping
from support.dbt import ROOT
from support.files import zipped

DAY = datetime.date(2024, 1, 2)
RATES = "currency, usd_per_unit"
ECB = zipped({"eurofxref-hist.csv": "Date,USD,JPY,CYP,GBP,\n2024-01-02,1.2,150,N/A,0.8,\n"})
H10 = """Series Description,POUND,YEN
Unit:,Currency:_Per_GBP,Currency:_Per_USD
Multiplier:,0.01,1
Currency:,USD,JPY
Unique Identifier: ,H10/H10/RXI$US_N.B.UK,H10/H10/RXI_N.B.JA
Time Period,RXI$US_N.B.UK,RXI_N.B.JA
2024-01-01,ND,ND
2024-01-02,1.25,125
"""


def holding(isin, currency="<curCd>USD</curCd>", issuer="CORP", side="Long", lei="LEI1"):
    return f"""<invstOrSec><name>Acme</name><lei>{lei}</lei><title>Acme 5s</title><cusip>000000000</cusip>
        <identifiers><isin value="{isin}"/></identifiers><balance>2000</balance><units>PA</units>{currency}
        <valUSD>1960</valUSD><payoffProfile>{side}</payoffProfile><assetCat>DBT</assetCat><issuerCat>{issuer}</issuerCat>
        <invCountry>US</invCountry><debtSec><maturityDt>2030-01-15</maturityDt><couponKind>Fixed</couponKind>
        <annualizedRt>5.0</annualizedRt></debtSec></invstOrSec>"""


FILING = f"""
<edgarSubmission xmlns="urn:invented"><formData><genInfo><repPdDate>2024-01-02</repPdDate></genInfo><invstOrSecs>
    {holding("A")}{holding("B", '<currencyConditional curCd="EUR" exchangeRt="0.9"/>', lei="N/A")}
    {holding("C", issuer="MUN")}{holding("D", side="Short")}
</invstOrSecs></formData></edgarSubmission>"""


def test_ecb_rates_are_crossed_through_the_euro(read):
    rows, findings = read("fx_rates", {"mapping.yml": "preset: ecb", "eurofxref-hist.zip": ECB}, RATES)
    assert dict(rows) == pytest.approx({"EUR": 1.2, "GBP": 1.5, "JPY": 0.008})
    assert findings == []


def test_h10_inverts_some_series_and_ignores_its_multipliers(read):
    rows, findings = read("fx_rates", {"mapping.yml": "preset: h10", "FRB_H10.csv": H10}, RATES)
    assert (rows, findings) == ([("GBP", 1.25), ("JPY", 0.008)], [])


def test_nport_keeps_corporate_debt_held_long(read):
    files = {"mapping.yml": "preset: nport", "filing.xml": FILING}
    rows, findings = read("prices", files, "bond_id, price_date, price")
    assert (rows, findings) == ([("A", DAY, 98), ("B", DAY, pytest.approx(88.2))], [])
    assert read.accounts == {"filing.xml": {"found": 4, "kept": 2, "filtered": 2}}
    rows, _ = read("bonds", files, "bond_id, issuer_id, currency, coupon_rate, dated_date")
    assert rows == [("A", "LEI1", "USD", 5, None), ("B", "Acme", "EUR", 5, None)]
    assert read("holdings", files) == ([("fund", DAY, "A", 2000), ("fund", DAY, "B", 2000)], [])
    files["filing.xml"] = FILING.replace("<genInfo>", "<genInfo><seriesId>S01</seriesId>")
    assert read("holdings", files, "distinct index_id") == ([("S01",)], [])


def test_presets_leave_each_others_files_alone(read):
    files = {
        "mapping.yml": "preset: [wrds, h10]",
        "FRB_H10.csv": H10,
        "extract.csv": "date,isin,price_ldm\n2024-03-31,A,99\n",
    }
    assert read("prices", files, "bond_id, price") == ([("A", 99)], [])
    assert len(read("fx_rates", files)[0]) == 2


def test_a_draft_names_presets_matches_and_gaps_and_then_reads(read, tmp_path):
    files = {
        "eurofxref-hist.zip": ECB,
        "close_2024-01-02.csv": b"Closing prices\nISIN,PX_BID,PX_ASK\nA,99,100\n",
        "terms.csv": b"ISIN,Ticker,Coupon (%),Maturity\nA,ACME,5,2030-01-15\n",
        "amounts.csv": b"bond_id,effective_date,amount_outstanding\nA,2024-01-02,5\n",
        "staff.csv": b"Desk,Floor\nCredit,3\n",
    }
    (folder := tmp_path / "mine").mkdir()
    for name, content in files.items():
        (folder / name).write_bytes(content)
    draft = write_draft(folder)
    assert (draft.presets, set(draft.entries)) == (["ecb"], {"prices", "bonds"})
    gaps = ["staff.csv", "bonds.currency", "issuers table", "ratings table"]
    assert all(gap in said for gap, said in zip(gaps, draft.missing, strict=True))
    assert {path.name: path.read_bytes() for path in folder.iterdir() if path.name != "mapping.yml"} == files

    files["mapping.yml"] = (folder / "mapping.yml").read_text()
    assert 'coupon_rate: "Coupon (%)"  # confirm' in files["mapping.yml"]
    assert read("prices", files, "bond_id, price_date, price, ask_price") == ([("A", DAY, 99, 100)], [])
    with pytest.raises(UserError, match=r"already has mapping\.yml"):
        write_draft(folder)


@pytest.mark.parametrize("page", ["mapping.md", "comparing.md"])
def test_the_manuals_mappings_are_valid(page, tmp_path):
    examples = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    assert examples
    for example in examples:
        (tmp_path / "mapping.yml").write_text(example)
        assert load_mapping(tmp_path).tables


def test_treasury_files_may_overlap_and_change_their_tenors(read):
    def workbook(path):
        pd.DataFrame({"Date": [datetime.datetime(2023, 12, 1)], "1 Mo": [5.5], "30 Yr": [4]}).to_excel(
            path, index=False
        )

    files = {
        "mapping.yml": "preset: treasury",
        "daily-treasury-rates.csv": 'Date,"1 Mo","1.5 Month","30 Yr"\n01/02/2024,5.25,,4.5\n01/03/2024,5,5.125,N/A\n',
        "par-yield-curve-rates-2023.csv": "Date,1 Mo,30 Yr\n12/1/23,5.5,4\n",
        "yield-curve-rates-2023.xlsx": workbook,
    }
    rows, findings = read(
        "yield_curves", files, "distinct curve_date::varchar, round(12 * tenor_years, 6), par_yield_pct"
    )
    assert not findings
    assert rows == [
        *[("2023-12-01", 1, 5.5), ("2023-12-01", 360, 4), ("2024-01-02", 1, 5.25), ("2024-01-02", 360, 4.5)],
        *[("2024-01-03", 1, 5), ("2024-01-03", 1.5, 5.125)],
    ]
