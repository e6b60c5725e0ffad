"""A data folder to start from."""

import datetime
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from bondindex.generator.market import write_market
from bondindex.publishing.marts import UserError
from bondindex.reading import drafting
from bondindex.reading.find import search
from bondindex.reading.mapping import MAPPING_FILES, PRESETS
from bondindex.reading.tables import REQUIRED_TABLES

MAPPING = """\
# Says how your files feed the vendor tables. A file named after its table, with its columns, needs no entry.
{preset}
# date_order: day_first    # or month_first, if no date in a file settles it
# decimal_mark: ","
# as_of: 2025-12-18        # the date of a file that does not say it

# tables:
#   prices:
#     files: exports/close_*.csv
#     where: {{Asset Type: Corporate}}
#     columns:
#       bond_id: ISIN
#       price_date: Date
#       price: Bid
#   amounts:
#     files: exports/terms.xlsx
#     columns:
#       bond_id: ISIN
#       effective_date: {{constant: 2024-01-02}}
#       amount_outstanding: {{from: Amt Out (MM), scale: 1000000}}
"""


def write_starter(folder: Path, preset: str | None) -> list[Path]:
    """A mapping and, without a preset, the five required tables with a few invented bonds. Nothing is overwritten."""
    if preset and preset not in PRESETS:
        raise UserError(f"There is no preset '{preset}'. Use one of: {', '.join(PRESETS)}.")
    mapping = folder / "mapping.yml"
    tables = [] if preset else [folder / f"{table}.csv" for table in REQUIRED_TABLES]
    if taken := [path.name for path in [mapping, *tables] if path.exists()]:
        raise UserError(f"{folder} already has {', '.join(taken)}. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    line = f"preset: {preset}" if preset else f"# preset: {' | '.join(PRESETS)}"
    if tables:
        line = f"invented: true    # marks every output; remove it once the files are your own\n{line}"
    mapping.write_text(MAPPING.format(preset=line), encoding="utf-8")
    if tables:
        with TemporaryDirectory(dir=folder) as market:
            write_market(Path(market), 30, datetime.date(2024, 1, 16), datetime.date(2024, 3, 15))
            for path in tables:
                shutil.move(Path(market) / path.name, path)
    return [mapping, *tables]


def has_data(folder: Path) -> bool:
    return folder.is_dir() and bool(search.find(folder, "", ["*"]).readable)


def write_draft(folder: Path) -> drafting.Draft:
    """A mapping for the files that are there."""
    if taken := [path.name for path in folder.iterdir() if path.name.lower() in MAPPING_FILES]:
        raise UserError(f"{folder} already has {taken[0]}. Move it away to have a new draft.")
    with TemporaryDirectory() as scratch:
        draft = drafting.draft(folder, Path(scratch))
    (folder / "mapping.yml").write_text(draft.text(), encoding="utf-8")
    return draft
