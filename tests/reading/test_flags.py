"""Features as a yes-or-no column each."""

from bondindex.reading.drafting import draft

HEADER = "bond_id,issuer_id,currency,coupon_rate,maturity_date"
ROW = "I,USD,5,2030-01-15"


def test_a_column_named_after_a_tag_adds_to_features(read):
    text = f"{HEADER},features,Callable,Is Sinkable,Call\n"
    text += f"A,{ROW},coco,Y,yes,2027-01-15\nB,{ROW},,No,,\nC,{ROW},,0,TRUE,\n"
    rows, findings = read("bonds", {"bonds.csv": text}, "bond_id, features")
    assert (rows, findings) == ([("A", "coco|callable|sinking_fund"), ("B", None), ("C", "sinking_fund")], [])


def test_a_value_that_is_neither_yes_nor_no_is_an_error_until_it_is_mapped(read):
    files = {"bonds.csv": f"{HEADER},Callable,Cov\nA,{ROW},American,Y\n"}
    (finding,) = read("bonds", files)[1]
    assert finding.startswith("error: bonds.csv, row 2") and "'American' cannot be read" in finding
    mapping = "tables: {bonds: {columns: {callable: {map: {American: Y}}, covered: Cov}}}"
    assert read("bonds", files | {"mapping.yml": mapping}, "features") == ([("callable|covered",)], [])


def test_init_proposes_them(tmp_path):
    (tmp_path / "master.csv").write_text(
        "ISIN,Issuer,Ccy,Coupon,Maturity,Callable (Y/N),Covered Bond Flag\nA,I,USD,5,,Y,N\n"
    )
    text = draft(tmp_path, tmp_path).text()
    assert 'callable: "Callable (Y/N)"' in text and 'covered: "Covered Bond Flag"' in text
