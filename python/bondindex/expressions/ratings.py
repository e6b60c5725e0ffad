"""Ratings in conditions. Python and SQL read one list of spellings, for a literal and for a field."""

from collections.abc import Mapping

from bondindex.sql import literal

UNRATED = "0"


def spelling(rating: str) -> str:
    return rating.upper().replace(" ", "").replace("−", "-").replace("–", "-")


def notch_sql(rating: str, notches: Mapping[str, str], otherwise: str) -> str:
    """`notches` has the notch of each spelling. An unrated bond has none."""
    cases = " ".join(f"when {literal(each)} then {notch}" for each, notch in sorted(notches.items()))
    spelt = f"translate(upper(coalesce({rating}, 'NR')), '−– ', '--')"
    return f"nullif(case {spelt} {cases} else {otherwise} end, {UNRATED})"


def notch_macro(notches: Mapping[str, str]) -> str:
    """The statement that gives a published file the function."""
    refusal = "error(given || ' is not a rating. Write one such as BBB- or Baa3.')"
    return f"create or replace macro main.notch(given) as {notch_sql('given', notches, refusal)}"
