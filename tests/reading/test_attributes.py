"""A file's other columns as one JSON object; and columns and files that nothing reads."""

import datetime
import json

import duckdb
import pytest

from bondindex.reading.load import Loader
from bondindex.reading.step import CLOSE_TABLES
from support.dbt import ROOT
from support.files import parquet, workbook
from support.market import Market

HEADERS = ["Issuer ID", "ESG Score (%)", "SIC", "Green", "Reviewed", "Later"]
DAY = datetime.date(2024, 1, 31)
FILES = {
    "csv": ",".join(HEADERS) + ",\nA,7.50,0100,TRUE,2024-01-31,,\nB,1200.0,2000,false,,N/A,\n,,,,,,\n",
    "txt": ";".join(HEADERS) + "\nA;7,5;0100;true;31.01.2024;\nB;1.200,0; 2000 ;False;;\n",
    "xlsx": workbook(Sheet=[HEADERS, ["A", 7.5, "0100", True, DAY, None], ["B", 1200, 2000, False, None, None]]),
    "parquet": parquet(f"""from (values ('A', 7.5::float, '0100', true, timestamp '{DAY}', null),
        ('B', 1200, '2000', false, null, null)) as rows ("{'", "'.join(HEADERS)}")"""),
    "json": json.dumps(
        [
            dict(zip(HEADERS, row, strict=True))
            for row in (["A", 7.5, "0100", True, str(DAY), None], ["B", 1200.0, "2000", False, None, None])
        ]
    ),
}


@pytest.mark.parametrize("suffix", FILES)
def test_every_type_of_file_gives_the_same_object(read, suffix):
    assert read("issuer_attributes", {f"issuer_attributes.{suffix}": FILES[suffix]}) == (
        [
            ("A", None, '{"esg_score":"7.5","green":"true","later":null,"reviewed":"2024-01-31","sic":"0100"}'),
            ("B", None, '{"esg_score":"1200","green":"false","later":null,"reviewed":null,"sic":"2000"}'),
        ],
        [],
    )


def test_a_stray_value_stays_as_it_is_and_a_row_of_blanks_is_kept(read):
    rows, _ = read("bond_attributes", {"bond_attributes.csv": "bond_id;score\nA;7,5\nB;7,5x\nC;\n"}, "attributes")
    assert rows == [('{"score":"7,5x"}',), ('{"score":"7.5"}',), ('{"score":null}',)]


def test_a_few_numbers_among_blanks_are_still_numbers(read):
    text = "bond_id;score\nA;7,5\nB;NA\nC;none\nD;NaN\n"
    rows, _ = read("bond_attributes", {"bond_attributes.csv": text}, "bond_id, attributes ->> 'score'")
    assert rows == [("A", "7.5"), ("B", "NA"), ("C", "none"), ("D", None)]


def test_the_rows_dates_show_the_order_of_an_attributes(read):
    text = "bond_id,effective_date,seen\nA,31/01/2024,01/02/2024\n"
    assert read("bond_attributes", {"bond_attributes.csv": text}) == ([("A", DAY, '{"seen":"2024-02-01"}')], [])


def test_what_was_folded_is_read_as_it_is(read):
    text = 'bond_id,attributes\nA,"{""a"":""1""}"\n'
    assert read("bond_attributes", {"bond_attributes.csv": text}) == ([("A", None, '{"a":"1"}')], [])


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ("columns: {bond_id: ISIN, effective_date: When}", '{"price":"99","score":"5"}'),
        ("columns: {bond_id: ISIN, effective_date: When, attributes: [Score]}", '{"score":"5"}'),
        (
            "columns: {bond_id: ISIN, effective_date: When}, join: {files: more.csv, on: ISIN}",
            '{"carbon":"3","price":"99","score":"5"}',
        ),
    ],
)
def test_a_mapping_names_the_keys_and_may_choose_or_join_the_rest(read, entry, expected):
    files = {"esg.csv": "ISIN,When,Score,Price\nA,2024-01-31,5,99\n", "more.csv": "ISIN,Carbon\nA,3\n"}
    files["mapping.yml"] = f"tables: {{bond_attributes: {{files: esg.csv, {entry}}}}}"
    assert read("bond_attributes", files) == ([("A", DAY, expected)], [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("bond_id,ESG score,esg-score\nA,1,2\n", "'ESG score' and 'esg-score' are both the field esg_score"),
        ("bond_id,seen\nA,01/02/2024\n", "seen '01/02/2024' is ambiguous"),
        ("bond_id,As of,score\nA,2024-01-31,1\n", "its rows count at every date. If 'As of' dates them"),
    ],
)
def test_doubtful_attributes_are_reported(read, text, words):
    (message,) = read("bond_attributes", {"bond_attributes.csv": text})[1]
    assert words in message


def test_a_column_of_a_definition_that_means_nothing_is_an_error(read):
    text = "index_id,index_name,screen,Senior,Notes,isuer_cap,\nmine,Mine,sp2,yes,Ours,0.1,\n"
    senior, misspelt = read("index_definitions", {"index_definitions.csv": text})[1]
    assert senior.startswith("error: index_definitions.csv: column 'Senior' is not one of ours. No index would")
    assert "map `issuer_cap: isuer_cap`" in misspelt


def unread(folder, scratch):
    with duckdb.connect() as session:
        loader = Loader(session, "vendor", scratch)
        loader.load(folder, CLOSE_TABLES)
    return [each.message.split(" Give")[0] for each in loader.findings if each.check_name == "unread_file"]


def test_a_data_file_that_nothing_reads_is_a_warning(tmp_path):
    folder = Market().bond("A").write(tmp_path / "data")
    quiet = (
        "README.md readme.txt .old.csv ~$bonds.xlsx .git/a.json intraday_prices.csv out/build.duckdb out/files/a.csv"
    )
    for name in [*quiet.split(), "index_rule.csv", "old/a.csv", "old/b.csv"]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("a,b\n")
    (folder / "names.csv").write_text("issuer_id,issuer_name\nA Inc,Alpha\n")
    (folder / "mapping.yml").write_text("tables: {issuers: {join: {files: names.csv, on: issuer_id}}}")
    assert unread(folder, tmp_path / "scratch") == [
        "index_rule.csv: nothing reads it. Is it index_rules?",
        "old: nothing reads old/a.csv (files: 2).",
    ]


def test_the_sample_has_no_such_file(tmp_path):
    assert unread(ROOT / "seeds" / "sample", tmp_path) == []
