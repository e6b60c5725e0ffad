"""Checking a parsed expression, node by node, and writing it again as SQL. Only that SQL is ever run."""

import re
from collections.abc import Sequence
from dataclasses import replace

import duckdb

from bondindex.expressions import functions, ratings, terms
from bondindex.expressions.fields import Field, Spellings
from bondindex.expressions.parsing import MAX_DEPTH, MAX_LENGTH, TOO_DEEP, Node, Refusal, parse
from bondindex.expressions.terms import Term
from bondindex.reading.tables import fold, nearest
from bondindex.sql import identifier, literal

_SEE = "docs/own-indices.md lists what may be used."
_CLOCKS = r"now|today|(get_)?current_(date|time.*|local.*)|localtime(stamp)?|transaction_timestamp"
_NO_CLOCK = "reads the clock, so its result would change from run to run. Use rebalance_date."
_MAX_SQL_LENGTH = 30 * MAX_LENGTH
_MAX_TEXT_LENGTH = 3 * MAX_LENGTH
# A notch reaches 22. Other types do not overflow, so any value will do.
_TRIAL_VALUES = {"integer": "22", "double": "1", "date": "date '2024-01-31'", "boolean": "true", "varchar": "'1'"}


class Checker:
    """For one expression. It notes the fields that are read, and the comparisons that can never be true."""

    def __init__(self, cursor: duckdb.DuckDBPyConnection, fields: dict[str, Field], spellings: Spellings) -> None:
        self.cursor, self.fields, self.spellings = cursor, fields, spellings
        self.read: list[str] = []
        self.doubts: list[str] = []
        self._depth = self._risks = 0  # a risk is a call that fails for some values
        self._source = b""

    def check(self, text: str, wanted: str) -> str:
        self._source = f"select {text}".encode()
        term = replace(self._term(parse(self.cursor, text)), words=text[:80])
        if term.type != wanted and not (term.type == "blank" and self.read):
            mend = "Compare it with a value." if wanted == "boolean" else "Give one, as with `case`."
            raise Refusal(f"must be {terms.type_words(wanted)}, but {terms.described(term, [wanted])}. {mend}")
        columns = [f"null::{self.fields[name].sql_type} as {identifier(name)}" for name in set(self.read)]
        self._try(f"select {term.sql} from (select {', '.join(columns) or 1}) where {not columns}")
        return term.sql

    def _try_call(self, sql: str, earlier_reads: int, only: str) -> None:
        """On made-up values of the fields that it reads, so `only` the faults that any bond would meet count."""
        fields = {self.fields[name].name: self.fields[name].sql_type for name in self.read[earlier_reads:]}
        values = [f"{_TRIAL_VALUES.get(kind, 'null')}::{kind} as {identifier(name)}" for name, kind in fields.items()]
        self._try(f"select ({sql})::varchar from (select {', '.join(values) or 1})", only)

    def _try(self, query: str, only: str = "") -> None:
        try:
            self.cursor.execute(query).fetchall()
        except duckdb.Error as error:
            if not re.search(only, str(error)):
                return
            reason = re.split(r"\. |\n", str(error).partition("Error: ")[2])[0]
            raise Refusal(f"cannot be worked out: {reason[:200]}. Mend its types or values.") from None

    def _term(self, node: Node) -> Term:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise Refusal(TOO_DEEP)
        visitors = {
            "COLUMN_REF": self._field, "CONSTANT": self._constant, "CAST": self._cast, "CASE": self._case,
            "COMPARISON": self._comparison, "BETWEEN": self._between, "CONJUNCTION": self._conjunction,
            "OPERATOR": self._operator, "FUNCTION": self._function,
        }  # fmt: skip
        if node["class"] == "SUBQUERY":
            raise Refusal("has a subquery. It may read only one bond's fields: put other data in attributes.")
        if node["class"] not in visitors:
            raise Refusal(f"uses {self._words(node)}, which is not allowed. {_SEE}")
        term = visitors[node["class"]](node)
        if term.length > _MAX_TEXT_LENGTH:
            raise Refusal(f"can make a text of over {_MAX_TEXT_LENGTH:,} characters. Use fewer calls of replace.")
        if len(term.sql) > _MAX_SQL_LENGTH:
            raise Refusal("is too intricate. Split it into several rules.")
        self._depth -= 1
        return term

    def _words(self, node: Node) -> str:
        """The node's own text. An operator's location is only that of its sign."""
        start, length = node.get("query_location", 0), node.get("query_location_length", 0)
        written = self._source[start : start + length].decode(errors="ignore")
        if node["class"] == "FUNCTION" and node["is_operator"]:
            return f"the result of {node['function_name']}"
        return written[:80] or "a part of it"

    def _boolean(self, node: Node) -> str:
        term = self._term(node)
        if term.type not in ("boolean", "blank"):
            raise Refusal(f"needs true or false, but {terms.described(term, ['boolean'])}. Compare it with a value.")
        return term.sql

    def _alike(self, nodes: Sequence[Node]) -> list[Term]:
        return terms.alike([self._term(node) for node in nodes], self.spellings)

    def _field(self, node: Node) -> Term:
        written = ".".join(node["column_names"])
        if not (field := self.fields.get(written.lower())):
            if re.fullmatch(_CLOCKS, written.lower()):
                raise Refusal(_NO_CLOCK)
            is_code = any(written in (each.values or ()) for each in self.fields.values())
            hint = f" If it is text, write '{written}', in single quotes." if is_code else ""
            close = nearest(written, self.fields, cutoff=0)
            raise Refusal(f"reads {written[:80]}, which is not a field. The nearest is {close}.{hint}")
        self.read.append(field.name)
        sql = "null" if field.type == "blank" else identifier(field.name)
        return Term(sql, field.type, field.name, field, field.values)

    def _constant(self, node: Node) -> Term:
        kind, text = node["literal"]["kind"], node["literal"].get("text", "")
        if kind == "STRING":
            return Term(
                literal(text), "text", literal(text[:80]), values=frozenset([text]), text=text, length=len(text)
            )
        if kind in ("INTEGER", "NUMERIC") and re.fullmatch(r"-?[\d_.]+([eE][-+]?\d+)?", text):
            return Term(f"({text})", "number", text)
        if kind == "BOOLEAN":
            return Term(str(text == "true").lower(), "boolean", text)
        if kind == "NULL_LITERAL":
            return Term("null", "blank", "null")
        raise Refusal(
            f"has the literal {self._words(node)}, which is not a number, text or a date. Write one of those."
        )

    def _cast(self, node: Node) -> Term:
        name, sizes = node["type_expr"]["type_name"].upper(), node["type_expr"].get("children") or []
        name = {"TEXT": "VARCHAR", "STRING": "VARCHAR", "INT": "INTEGER", "NUMERIC": "DECIMAL"}.get(name, name)
        if not (type_ := functions.CASTS.get(name)) or any(size["class"] != "CONSTANT" for size in sizes):
            raise Refusal(f"casts to {name.lower()[:80]}, which is not allowed. Use double, integer, varchar or date.")
        earlier_reads, term = len(self.read), self._term(node["child"])
        if term.type not in (*functions.CAST_FROM[type_], "blank"):
            raise Refusal(f"needs {terms.type_words(type_)}, but {terms.described(term, [type_])}. Mend it.")
        if type_ == "date" and term.text is not None:
            return terms.as_date(term)
        if sizes:
            name += f"({', '.join(self._constant(size).sql.strip('()') for size in sizes)})"
        sql = f"{'try_cast' if node['try_cast'] else 'cast'}({term.sql} as {name})"
        if term.type == "text" != type_:
            sql = self._risky(sql, type_, earlier_reads, is_lenient=node["try_cast"])
        return Term(
            sql,
            type_,
            self._words(node),
            term.field if term.type == type_ else None,
            length=max(term.length, terms.USUAL_LENGTH),
        )

    def _risky(self, sql: str, type_: str, earlier_reads: int, is_lenient: bool = False) -> str:
        """A number that is not finite becomes an error. What reads no field is worked out now."""
        if type_ == "number":
            # The cast fails. error() cannot stand inside try().
            refusal = "null" if is_lenient else "cast(_value as bigint)"
            sql = (
                f"list_transform([{sql}], lambda _value: case when isfinite(_value) then _value else {refusal} end)[1]"
            )
        if len(self.read) == earlier_reads:
            self._try(f"select ({sql})::varchar")
        else:
            self._risks += 1
        return sql

    def _case(self, node: Node) -> Term:
        checks = node["case_checks"]
        return self._choice(
            node, [each["when_expr"] for each in checks], [*(each["then_expr"] for each in checks), node["else_expr"]]
        )

    def _choice(self, node: Node, tests: Sequence[Node], results: Sequence[Node]) -> Term:
        whens, thens = [self._boolean(test) for test in tests], self._alike(results)
        cases = " ".join(f"when {when} then {then.sql}" for when, then in zip(whens, thens, strict=False))
        return terms.one_of(f"(case {cases} else {thens[-1].sql} end)", self._words(node), thens)

    def _comparison(self, node: Node) -> Term:
        if not (sign := functions.COMPARISONS.get(node["type"])):
            raise Refusal(f"uses {self._words(node)}, which is not allowed. {_SEE}")
        left, right = self._alike([node["left"], node["right"]])
        if "distinct" not in sign and any(side.words == "null" for side in (left, right)):
            raise Refusal("compares with null, which is never true. Write `is null` or `is not null`.")
        if sign in ("<", "<=", ">", ">="):
            terms.check_order([left, right])
        else:
            self._note_strangers(left, right)
        return Term(f"({left.sql} {sign} {right.sql})", "boolean", "a comparison")

    def _between(self, node: Node) -> Term:
        value, low, high = found = self._alike([node["input"], node["lower"], node["upper"]])
        terms.check_order(found)
        ends = [re.fullmatch(r"\(?(-?[\d.]+(e\d+)?)\)?", end.sql) for end in (low, high)]
        if ends[0] and ends[1] and float(ends[0][1]) > float(ends[1][1]):
            self.doubts.append(
                f"asks for {value.words} between {low.words} and {high.words}, which is empty. Swap them."
            )
        return Term(f"({value.sql} between {low.sql} and {high.sql})", "boolean", "a comparison")

    def _conjunction(self, node: Node) -> Term:
        earlier_risks, parts = self._risks, [self._boolean(child) for child in node["children"]]
        word, decisive = (" and ", "false") if node["type"] == "CONJUNCTION_AND" else (" or ", "true")
        sql = f"({word.join(parts)})"
        if self._risks > earlier_risks:
            # In `x > 0 and ln(x) > 1` the left guards the right, but DuckDB would work out both.
            sql = (
                f"(case {' '.join(f'when {part} is {decisive} then {decisive}' for part in parts[:-1])} else {sql} end)"
            )
        return Term(sql, "boolean", f"the result of `{word.strip()}`")

    def _operator(self, node: Node) -> Term:
        kind, children = node["type"], node["children"]
        if kind == "OPERATOR_NOT":
            return Term(f"(not {self._boolean(children[0])})", "boolean", "the result of `not`")
        if kind in ("OPERATOR_IS_NULL", "OPERATOR_IS_NOT_NULL"):
            test = kind.removeprefix("OPERATOR_").replace("_", " ")
            return Term(f"({self._term(children[0]).sql} {test})", "boolean", "a comparison")
        if kind in ("COMPARE_IN", "COMPARE_NOT_IN"):
            return self._among([self._term(child) for child in children], "not in" if "NOT" in kind else "in")
        if kind == "OPERATOR_COALESCE":
            return self._chooser("coalesce", node, children)
        if kind == "OPERATOR_TRY":
            term = self._term(children[0])
            return replace(term, sql=f"try({term.sql})", text=None, items=())
        if kind == "ARRAY_CONSTRUCTOR":
            return self._list(node, children)
        raise Refusal(f"uses {self._words(node)}, which is not allowed. {_SEE}")

    def _among(self, found: Sequence[Term], word: str = "in") -> Term:
        value, *choices = terms.alike(found, self.spellings)
        for choice in choices:
            self._note_strangers(value, choice)
        return Term(f"({value.sql} {word} ({', '.join(each.sql for each in choices)}))", "boolean", "a comparison")

    def _chooser(self, name: str, node: Node, children: Sequence[Node]) -> Term:
        found = self._alike(children)
        if name in ("greatest", "least"):
            terms.check_order(found)
        sql = f"{name}({', '.join(term.sql for term in found)})"
        if name == "nullif" and len(found) == 2:
            # DuckDB writes it out so, which doubles it at each depth. Here the limit on its length sees that.
            sql = f"(case when {found[0].sql} = {found[1].sql} then null else {found[0].sql} end)"
        return terms.one_of(sql, self._words(node), found)

    def _list(self, node: Node, children: Sequence[Node]) -> Term:
        items = self._alike(children)
        item = terms.one_of("", self._words(node), items)
        sql, type_ = f"[{', '.join(each.sql for each in items)}]", "text" if item.type == "blank" else item.type
        return replace(item, sql=sql, type=f"{type_}[]", items=tuple(items))

    def _function(self, node: Node) -> Term:
        name, children = node["function_name"].lower(), [each["expression"] for each in node["arguments"]]
        if re.fullmatch(_CLOCKS, name):
            raise Refusal(_NO_CLOCK)
        allowed = [*functions.FORMS, *functions.CHOOSERS, *functions.OTHERS]
        if name not in (*allowed, "list_value"):
            close = nearest(name, (each for each in allowed if each[0].isalpha()), cutoff=0.75)
            raise Refusal(f"calls {name[:80]}, which is not allowed. {f'Did you mean {close}?' if close else _SEE}")
        extras = [node.get(key) for key in ("schema", "catalog", "distinct", "filter", "export_state")]
        if any(extras) or node["order_bys"]["orders"] or any(each.get("name") for each in node["arguments"]):
            raise Refusal(f"calls {name} in a way that is not allowed. Write {name}(...), with plain arguments.")
        if name == "list_value":
            return self._list(node, children)
        if name in functions.CHOOSERS and children:
            return self._chooser(name, node, children)
        if name == "if" and len(children) == 3:
            return self._choice(node, children[:1], children[1:])
        if name.startswith("to_") and children:
            _check_is_whole(children[0])
        earlier_reads, found = len(self.read), [self._term(child) for child in children]
        if name in ("contains", "list_contains") and len(found) == 2 and found[0].type.endswith("[]"):
            return self._holds(*found)
        if name == "notch" and len(found) == 1:
            return self._notch(found[0], self._words(node))
        return self._call(name, node, found, earlier_reads)

    def _holds(self, items: Term, value: Term) -> Term:
        if items.items:
            value, *listed = terms.alike([value, *items.items], self.spellings)
            for each in listed:
                self._note_strangers(value, each)
            sql = f"[{', '.join(each.sql for each in listed)}]"
        else:
            item, value = terms.alike([terms.item_of(items), value], self.spellings)
            self._note_strangers(item, value)
            sql = items.sql
        return Term(f"list_contains({sql}, {value.sql})", "boolean", "a comparison")

    def _notch(self, rating: Term, words: str) -> Term:
        notches, field = self.spellings["notch"], Field(words, "number", "integer", "notch")
        if rating.text is not None:
            return Term(terms.notch_of(rating.text, self.spellings), "number", words, field)
        if rating.type not in ("text", "blank"):
            raise Refusal(f"calls notch with {terms.type_words(rating.type)}. Give it a rating, as in notch('BBB-').")
        for value in sorted(rating.values or ()):
            if ratings.spelling(value) not in notches:
                raise Refusal(f"takes {rating.words} for a rating, but it has the value '{value[:80]}'. Mend that.")
        self._risks += 1
        notch = ratings.notch_sql("_rating", notches, "cast('not a rating: ' || _rating as integer)")
        return Term(f"list_transform([{rating.sql}::varchar], lambda _rating: {notch})[1]", "number", words, field)

    def _call(self, name: str, node: Node, found: list[Term], earlier_reads: int) -> Term:
        forms = [form for form in functions.FORMS.get(name, []) if len(form) == len(found) + 1]

        def fits(form: list[str], is_exact: bool) -> bool:
            return all(
                term.type in (type_, "blank") or (not is_exact and type_ == "date" and _is_like_a_date(term))
                for term, type_ in zip(found, form, strict=False)
            )

        form = next((form for is_exact in (True, False) for form in forms if fits(form, is_exact)), None)
        if form is None:
            given = ", and ".join(
                terms.described(term, [form[place] for form in forms]) for place, term in enumerate(found)
            )
            label = "like" if "~~" in name else name
            raise Refusal(f"gives {label} what it cannot take: {given or 'nothing'}. {_SEE}")
        if any(term.type == "blank" for term in found):
            return Term("null", "blank", self._words(node))
        found = [terms.as_date(term) if type_ == "date" else term for term, type_ in zip(found, form, strict=False)]
        part = (found[0].text or "").lower().removesuffix("s")
        if name.startswith("date") and form[0] == "text" and part not in functions.DATE_PARTS:
            raise Refusal(f"gives {name} the part {found[0].words}. Write one of {', '.join(functions.DATE_PARTS)}.")
        if form[:2] == ["text[]", "text[]"]:
            self._note_strangers(*found)
        arguments = [term.sql for term in found]
        if name[0].isalpha():
            sql = f"{identifier(name)}({', '.join(arguments)})"
        else:
            sql = f"({name} {arguments[0]})" if len(found) == 1 else f"({f' {name} '.join(arguments)})"
        if name in (*functions.UNBOUNDED, "make_date"):
            sql = self._risky(sql, form[-1], earlier_reads)
        if name in ("+", "-", "*"):
            self._try_call(sql, earlier_reads, "Overflow")
        elif ("regexp" in name or "escape" in name) and all(term.text is not None for term in found[1:]):
            self._try(f"select {identifier(name)}({', '.join([literal('a'), *arguments[1:]])})")
        length = terms.length_of(name, found) if form[-1] == "text" else terms.USUAL_LENGTH
        term = Term(sql, form[-1], self._words(node), length=length)
        if name in ("lower", "upper") and found[0].values is not None:
            term = replace(term, field=found[0].field, values=frozenset(map(getattr(str, name), found[0].values)))
        return term

    def _note_strangers(self, left: Term, right: Term) -> None:
        """A literal that a coded field never equals is most likely misspelt."""
        for coded, given in ((left, right), (right, left)):
            if not coded.field or coded.values is None or given.field or given.values is None:
                continue
            for value in sorted(given.values - coded.values):
                meant = self.spellings.get(coded.field.domain or "", {}).get(fold(value))
                close = meant if meant in coded.values else nearest(value, sorted(coded.values), cutoff=0.7)
                mend = f"Did you mean '{close}'?" if close else f"It has: {', '.join(sorted(coded.values))[:300]}."
                self.doubts.append(f"compares {coded.words} with '{value[:80]}', which it never has. {mend}")


def _is_like_a_date(term: Term) -> bool:
    return bool(re.match(r"\d{4}-", term.text or ""))


def _check_is_whole(count: Node) -> None:
    """`interval (3.5) year` is parsed as casts around trunc(3.5), and would be three years."""
    while count["class"] == "CAST" or (count.get("function_name") == "trunc" and count["arguments"]):
        count = count["child"] if count["class"] == "CAST" else count["arguments"][0]["expression"]
    if re.fullmatch(r"-?\d*\.\d*[1-9]\d*", text := count.get("literal", {}).get("text", "")):
        raise Refusal(f"has an interval of {text}, which SQL would cut to a whole number. Use months or days.")
