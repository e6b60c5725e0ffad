"""Vendors' own country codes, some of which are ISO codes for other countries."""

from collections.abc import Iterator

import duckdb

from bondindex.reading.findings import Finding

# Bloomberg's code, and ISO's.
_BLOOMBERG = """
    AR AR, AS AT, AU AU, BD BM, BE BE, BZ BR, CA CA, CH CN, CI KY, CL CL, CO CO, CZ CZ, DE DK, EN GB, FI FI, FR FR,
    GB GB, GE DE, GR GR, GS GG, HK HK, HU HU, IC IS, ID ID, IN IN, IO IM, IR IE, IS IL, IT IT, JE JE, JN JP, LX LU,
    MA MY, MX MX, NE NL, NO NO, NZ NZ, PD PL, PE PE, PH PH, PN PA, PO PT, PR PR, QA QA, RU RU, SA ZA, SI SG, SK KR,
    SP ES, SR SA, SW SE, SZ CH, TA TW, TH TH, TU TR, UA AE, US US, VS VG, VZ VE"""
CODE_SETS: dict[str, dict[str, str]] = {
    "bloomberg": {pair.split()[0]: pair.split()[1] for pair in _BLOOMBERG.split(",")},
    "iso": {},
}
COUNTRY_COLUMNS = ("country_of_incorporation", "country_of_risk", "country")
# In ISO's list these are unknown, or countries that issue next to no corporate bonds.
_TELLTALES = {"AS", "BD", "BZ", "CI", "EN", "GE", "IR", "JN", "LX", "NE", "PD", "PO", "SP", "SW", "SZ"}


def translations(code_set: str | None) -> dict[str, str]:
    return CODE_SETS[code_set] if code_set else {}


def doubts(
    session: duckdb.DuckDBPyConnection, table: str, column: str, code_set: str | None, rows: str
) -> Iterator[Finding]:
    """`rows` has each row's `source_file`, `row_key`, and its `code` as the file has it."""
    found = session.execute(f"select distinct source_file, row_key, code from ({rows}) where len(code) = 2").fetchall()
    theirs, mend = CODE_SETS["bloomberg"], f"In mapping.yml give {column}"
    is_suspect = code_set is None and any(code in _TELLTALES for _, _, code in found)
    for file, key, code in found:
        if is_suspect and theirs.get(code, code) != code:
            message = (
                f"is read as ISO's code, but the column looks like Bloomberg's, in which it is {theirs[code]}. "
                f"{mend} `codes: bloomberg`, or `codes: iso` if it is right."
            )
        elif code_set == "bloomberg" and code not in theirs:
            message = (
                f"is not among Bloomberg's codes that we know, so it is read as ISO's. {mend} `codes: iso` if the "
                "whole column is, or else `map` it."
            )
        else:
            continue
        yield Finding("warning", "country_codes", table, key, f"{file} ({key}): {column} '{code}' {message}")
