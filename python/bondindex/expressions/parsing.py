"""From a user's text to the tree of one expression. DuckDB parses it, and nothing of it is run."""

import json
import re
from itertools import accumulate
from typing import Any

import duckdb

MAX_LENGTH = 10_000
MAX_DEPTH = 50
TOO_DEEP = f"is nested over {MAX_DEPTH} deep. Split it into several rules, or use `in` for a list of values."
Node = dict[str, Any]
_CLAUSES = ("modifiers", "where_clause", "group_expressions", "group_sets", "having", "sample", "qualify")
_QUOTED = r"""'[^']*'|"[^"]*"|--.*"""


class Refusal(Exception):
    """The message follows the words `the condition` or `the tilt`, and says how to mend it."""


def parse(cursor: duckdb.DuckDBPyConnection, text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise Refusal(f"has {len(text):,} characters, over the limit of {MAX_LENGTH:,}. Put long lists in attributes.")
    bare = re.sub(_QUOTED, "", text.lower())
    if re.search("[‘’“”]", bare):
        raise Refusal("has curly quotes, as a word processor writes them. Use straight quotes.")
    marks = re.findall(r"[][()]|\bcase\b|\bend\b", bare)
    if max(accumulate(1 if mark in ("(", "[", "case") else -1 for mark in marks), default=0) > MAX_DEPTH:
        raise Refusal(TOO_DEEP)
    if "\0" in text:
        raise Refusal("has a null character. Remove it.")
    try:
        parsed = json.loads(cursor.execute("select json_serialize_sql(?)", [f"select {text}"]).fetchall()[0][0])
    except RecursionError:
        raise Refusal(TOO_DEEP) from None
    if parsed["error"] and "depth" in parsed["error_message"]:
        raise Refusal(TOO_DEEP)
    if parsed["error"] and parsed["error_type"] == "parser":
        hint = "Write it as it would follow `where` in SQL."
        raise Refusal(f"cannot be read: {parsed['error_message'].splitlines()[0][:200]}. {hint}")
    if parsed["error"] or len(parsed["statements"]) != 1:
        raise Refusal("has a second statement. Write one expression.")
    query = parsed["statements"][0]["node"]
    if (
        query["type"] != "SELECT_NODE"
        or query["from_table"]["type"] != "EMPTY"
        or query["aggregate_handling"] != "STANDARD_HANDLING"
        or len(query["select_list"]) != 1
        or any(query.get(clause) for clause in _CLAUSES)
    ):
        raise Refusal("must be one expression, with no table, clause or comma after it. Join its parts with `and`.")
    tree: Node = query["select_list"][0]
    if tree["alias"]:
        raise Refusal(f"has the stray word '{tree['alias']}'. Put an operator before it, or remove it.")
    return tree
