"""Arithmetic on a file's columns. It is parsed, and only our own operators and numbers reach SQL."""

import ast
import math
import re
from collections.abc import Callable

_COLUMN = re.compile(r"\[([^\]]+)\]")
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
MAX_LENGTH = 500


def headers(formula: str) -> list[str]:
    """The headers in square brackets, each once."""
    return list(dict.fromkeys(_COLUMN.findall(formula)))


def to_sql(formula: str, operand: Callable[[str], str]) -> tuple[str, list[str]]:
    """The value, which is null where a divisor is 0, and the divisors. `operand` gives a header's SQL."""
    names = {f"column{place}": header for place, header in enumerate(headers(formula))}
    aliases = {header: name for name, header in names.items()}
    divisors: list[str] = []

    def render(node: ast.expr) -> str:
        match node:
            case ast.Constant(value=int() | float() as number) if math.isfinite(number):
                return f"{float(number)!r}::double"
            case ast.Name(id=name) if name in names:
                return operand(names[name])
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=inner):
                return f"({'-' if isinstance(sign, ast.USub) else '+'} {render(inner)})"
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                divisors.append(divisor := render(right))
                return f"({render(left)} / nullif({divisor}, 0))"
            case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _OPERATORS:
                return f"({render(left)} {_OPERATORS[type(operator)]} {render(right)})"
        raise SyntaxError

    try:
        if len(formula) > MAX_LENGTH or not re.fullmatch(r"[-+*/(). \deE]*", _COLUMN.sub("", formula)):
            raise SyntaxError
        text = _COLUMN.sub(lambda match: f" {aliases[match[1]]} ", formula)
        return render(ast.parse(text.strip(), mode="eval").body), divisors
    except (SyntaxError, OverflowError):
        raise ValueError(
            f"a formula has up to {MAX_LENGTH} characters of numbers, [headers], + - * / and round brackets"
        ) from None
