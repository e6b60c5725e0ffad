"""Putting the definitions in examples/ into a data folder."""

import shutil
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from bondindex.cli.starter import has_data
from bondindex.locations import project_folder
from bondindex.publishing.marts import UserError
from bondindex.reading.find import search
from bondindex.reading.mapping import MAPPING_FILES


def _tables(names: Sequence[str]) -> dict[str, pd.DataFrame]:
    examples = {path.name: path for path in sorted((project_folder() / "examples").iterdir()) if path.is_dir()}
    if unknown := [name for name in names if name not in (*examples, "all")]:
        raise UserError(f"There is no example '{unknown[0]}'. Use all, or one of: {', '.join(examples)}.")
    parts = defaultdict(list)
    for name, folder in examples.items():
        for path in sorted(folder.glob("*.csv")) if name in names or "all" in names else []:
            parts[path.stem].append(pd.read_csv(path, dtype=str, keep_default_na=False))
    return {table: pd.concat(frames) for table, frames in parts.items()}


def _write_sample(folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    if any(path.name.lower() in MAPPING_FILES for path in folder.iterdir()):
        raise UserError(f"{folder} has a mapping but no data. Add its files, or name an empty folder for the sample.")
    for path in sorted((project_folder() / "seeds" / "sample").glob("*.csv")):
        written.append(Path(shutil.copyfile(path, folder / path.name.removeprefix("sample_"))))
    (folder / "mapping.yml").write_text("invented: true    # marks every output\n", encoding="utf-8")
    return [*written, folder / "mapping.yml"]


def write_examples(folder: Path, names: Sequence[str] = ("all",)) -> list[Path]:
    """The examples' tables, beside the folder's data or else the invented sample. Nothing is overwritten."""
    tables = _tables(names)
    written = [] if has_data(folder) else _write_sample(folder)
    if taken := [table for table in tables if any(search.find(folder, table, []))]:
        raise UserError(
            f"{folder} already has {', '.join(taken)}. Name another folder, or add the rows from "
            f"{project_folder() / 'examples'} to yours."
        )
    for table, rows in tables.items():
        rows.to_csv(folder / f"{table}.csv", index=False)
    return written + [folder / f"{table}.csv" for table in tables]
