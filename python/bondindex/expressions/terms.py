"""A checked part of an expression, and how parts must agree. DuckDB itself would cast them quietly."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from bondindex.expressions import ratings
from bondindex.expressions.fields import TYPES, Field, Spellings
from bondindex.expressions.parsing import Refusal
from bondindex.sql import literal

USUAL_LENGTH = 100


@dataclass(frozen=True)
class Term:
    sql: str
    type: str
    words: str  # as the user wrote it
    field: Field | None = None  # that it is, or that it takes its values from
    values: frozenset[str] | None = None  # all the texts that it can be or hold, where they are known
    text: str | None = None  # of a text literal
    items: tuple["Term", ...] = ()  # of a list that is written out
    length: int = USUAL_LENGTH  # about the most characters that it can have


def type_words(type_: str) -> str:
    return "a list" if type_.endswith("[]") else TYPES[type_][0]


def described(term: Term, wanted: Sequence[str] = ()) -> str:
    """With the value that kept an attribute from being of a wanted type."""
    words = f"{term.words} is {type_words(term.type)}"
    for value, file in [term.field.strays[each] for each in wanted if term.field and each in term.field.strays][:1]:
        words += f", because of the value '{value[:80]}' in {file}"
    return words


def notch_of(rating: str, spellings: Spellings) -> str:
    notch = spellings["notch"].get(ratings.spelling(rating))
    if notch is None:
        raise Refusal(f"takes '{rating}' for a rating, which it is not. Write one such as 'BBB-' or 'Baa3'.")
    if notch == ratings.UNRATED:
        raise Refusal(f"asks for the notch of '{rating}', which has none. Write `notch is null`.")
    return notch


def as_date(term: Term) -> Term:
    """A text literal stands for a date where one is wanted."""
    if term.text is None:
        return term
    try:
        day = datetime.date.fromisoformat(term.text if re.fullmatch(r"\d{4}-\d\d-\d\d", term.text) else "")
    except ValueError:
        raise Refusal(f"takes {term.words} for a date, which it is not. Write one such as '2024-01-31'.") from None
    return Term(f"date {literal(day)}", "date", term.words)


def alike(terms: Sequence[Term], spellings: Spellings) -> list[Term]:
    """The terms in one type. A text literal may be a date among dates, and a rating among notches."""
    if any(term.type == "date" for term in terms):
        terms = [as_date(term) for term in terms]
    if any(term.field and term.field.domain == "notch" for term in terms):
        terms = [
            term if term.text is None else Term(notch_of(term.text, spellings), "number", term.words) for term in terms
        ]
    typed = [term for term in terms if term.type != "blank"]
    for other in typed[1:]:
        if other.type != (first := typed[0]).type:
            is_list = first.type.endswith("[]") or other.type.endswith("[]")
            mend = "Test a list with `'x' in features`." if is_list else "Give both one type."
            raise Refusal(
                f"mixes types: {described(first, [other.type])}, and {described(other, [first.type])}. {mend}"
            )
    return list(terms)


def one_of(sql: str, words: str, terms: Sequence[Term]) -> Term:
    """A term whose value is that of one of these, which are alike."""
    typed = [term for term in terms if term.type != "blank"]
    if not typed:
        return Term("null", "blank", words)
    known = [term.values for term in typed if term.values is not None]
    values = frozenset[str]().union(*known) if len(known) == len(typed) else None
    field = next((term.field for term in typed if term.field), None)
    return Term(sql, typed[0].type, words, field, values, length=max(term.length for term in typed))


def item_of(items: Term) -> Term:
    return items if items.type == "blank" else replace(items, type=items.type.removesuffix("[]"), items=())


def check_order(terms: Sequence[Term]) -> None:
    """Text is ordered by the alphabet, in which BB is above A."""
    for term in terms:
        if term.type == "text" and term.field and term.field.domain == "rating":
            notch = "notch" if term.field.name == "rating" else f"notch({term.field.name})"
            raise Refusal(
                f"orders {term.field.name} by the alphabet. For BBB- or better, write {notch} <= notch('BBB-')."
            )
        if term.type == "text" and term.field and "date" in term.field.strays:
            raise Refusal(f"orders dates by the alphabet: {described(term, ['date'])}. Mend that value.")


def length_of(function: str, arguments: Sequence[Term]) -> int:
    """Of a function's result, if that is text. Each `replace` can multiply it."""
    if function == "replace":
        text, old, new = arguments
        return text.length * max(1, -(-new.length // len(old.text or " ")))
    return sum(term.length for term in arguments if term.type == "text") or USUAL_LENGTH
