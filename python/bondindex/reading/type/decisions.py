"""Deciding a column's date order or decimal mark from all its values, then from its neighbours."""

from bondindex.reading.findings import UnreadableError

Evidence = dict[str, str | None]  # see formats.date_evidence and formats.number_evidence


def _shown(columns: list[Evidence], choices: tuple[str, str]) -> list[str]:
    return [choice for choice in choices if any(column[choice] for column in columns)]


def date_order(column: Evidence, all_columns: list[Evidence]) -> str:
    orders = ("day_first", "month_first")
    own = _shown([column], orders)
    if len(own) == 2:
        raise UnreadableError(
            f"'{column['day_first']}' has the day first and '{column['month_first']}' the month. "
            "Write them one way, or give each file its own `date_order` in mapping.yml."
        )
    shown = own or _shown(all_columns, orders)
    if len(shown) == 1:
        return shown[0]
    if column["either"] and "." not in column["either"]:  # nobody writes month.day.year
        raise UnreadableError(
            f"'{column['either']}' is ambiguous: no date shows whether the day or the month comes first. "
            "Set `date_order: day_first` or `date_order: month_first` in mapping.yml."
        )
    return "day_first"


def decimal_mark(column: Evidence, all_columns: list[Evidence], may_be_thousands: bool, is_comma_file: bool) -> str:
    marks = (".", ",")
    own = _shown([column], marks)
    if len(own) == 2:
        raise UnreadableError(
            f"'{column['.']}' has a decimal point and '{column[',']}' a decimal comma. "
            "Write them one way, or give each file its own `decimal_mark` in mapping.yml."
        )
    if own:
        return own[0]
    doubtful = [mark for mark in marks if column[f"either{mark}"]]
    if not doubtful:
        return "."
    if len(doubtful) == 1 and not may_be_thousands:  # no price or rate runs into thousands
        return doubtful[0]
    shown = _shown(all_columns, marks)
    if len(shown) == 1:
        return shown[0]
    if is_comma_file and may_be_thousands and not shown:
        return "."
    raise UnreadableError(
        f"'{column[f'either{doubtful[0]}']}' is ambiguous: no number shows whether its mark is for decimals or "
        'thousands. Set `decimal_mark: "."` or `decimal_mark: ","` in mapping.yml.'
    )
