"""Files called .xls that are really markup. Excel 2003's XML is read, and a web page is named as one."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from bondindex.reading.findings import UnreadableError
from bondindex.reading.type.formats import UNCALCULATED

MAX_BYTES = 500_000_000
_NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_LEADING = "\ufeff \t\r\n"
Cell = str | float
Place = tuple[int, int]


@dataclass
class XmlSheet:
    """It has the names of calamine's sheet, and stands in for one."""

    name: str
    cells: dict[Place, Cell] = field(default_factory=dict)
    merged_cell_ranges: list[tuple[Place, Place]] = field(default_factory=list)
    total_height: int = 0
    total_width: int = 0

    def to_python(self, skip_empty_area: bool = False, nrows: int | None = None) -> list[list[Cell]]:
        rows = range(self.total_height)[:nrows]
        return [[self.cells.get((row, column), "") for column in range(self.total_width)] for row in rows]


def _decoded(data: bytes, errors: str = "strict") -> str:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data)
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else declared[1].decode() if declared else "utf-8"
    try:
        return data.decode(encoding, errors).lstrip(_LEADING)
    except (LookupError, UnicodeError):
        raise UnreadableError(f"it is not {encoding} text, as it says. Open it, and save it as xlsx.") from None


def is_xml(path: Path) -> bool:
    """Whether the file is an XML workbook. Other markup is an error."""
    with path.open("rb") as file:
        head = _decoded(file.read(4096), "ignore").lower()
    if not head.startswith(("<", "mime-version:")):
        return False
    if re.search(r"<(\w+:)?workbook\b", head) and _NAMESPACE in head and "<html" not in head:
        return True
    is_page = re.search(r"<(!doctype html|html|head|body|meta|style|div|table)\b|^mime", head)
    kind = "HTML, a web page," if is_page else "XML of another kind,"
    raise UnreadableError(f"it is {kind} and no workbook. If a spreadsheet shows your table in it, save that as xlsx.")


def _attribute(element: Element, name: str, default: int | str = "") -> str:
    return element.get(f"{{{_NAMESPACE}}}{name}") or element.get(name) or str(default)


def _value(cell: Element) -> Cell:
    if (data := cell.find("{*}Data")) is None:
        return UNCALCULATED if _attribute(cell, "Formula") else ""
    text, kind = "".join(data.itertext()), _attribute(data, "Type")
    if kind == "Number" and re.fullmatch(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*", text):
        return float(text)
    return re.sub(r"\.0+$", "", text.replace("T", " ")).removesuffix(" 00:00:00") if kind == "DateTime" else text


def _sheet(element: Element) -> XmlSheet:
    """Empty rows and cells are left out, and the next one then gives its place, from 1."""
    sheet, row = XmlSheet(_attribute(element, "Name")), -1
    for line in element.iterfind("{*}Table/{*}Row"):
        row, column = int(_attribute(line, "Index", row + 2)) - 1, -1
        for cell in line.iterfind("{*}Cell"):
            column = int(_attribute(cell, "Index", column + 2)) - 1
            down, across = (int(_attribute(cell, name, 0)) for name in ("MergeDown", "MergeAcross"))
            if (value := _value(cell)) != "":
                sheet.cells[row, column] = value
                sheet.total_height = max(sheet.total_height, row + 1)
                sheet.total_width = max(sheet.total_width, column + 1)
            if down or across:
                sheet.merged_cell_ranges.append(((row, column), (row + down, column + across)))
            column += across
        row += int(_attribute(line, "Span", 0))
    return sheet


def sheets(path: Path) -> list[XmlSheet]:
    if path.stat().st_size > MAX_BYTES:
        raise UnreadableError(f"it is over the limit of {MAX_BYTES:,} bytes for its type. Save it as CSV.")
    # Fund sites leave the & of AT&T bare.
    text = re.sub(
        r"(<!\[CDATA\[.*?\]\]>)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)",
        lambda found: found[1] or "&amp;",
        _decoded(path.read_bytes()),
        flags=re.DOTALL,
    )
    try:
        found = [_sheet(each) for each in ElementTree.fromstring(text, forbid_dtd=True).iterfind("{*}Worksheet")]
    except ValueError as error:
        raise UnreadableError(f"it is not a readable workbook ({error}). Save it again as xlsx or CSV.") from None
    if not found:
        raise UnreadableError("it is a workbook with no sheet. Fetch it again.")
    return found
