"""What users' own methodologies cost: the cookbook on ten years, and many indices like it on one."""

from pathlib import Path

import pandas as pd

from benchmarks.builds import Build, build, linked, market, report, slowest_steps
from bondindex.cli.cookbook import write_examples


def with_examples(data: Path, folder: Path) -> Path:
    write_examples(linked(data, folder))
    return folder


def with_many(data: Path, folder: Path, count: int) -> Path:
    """Copies of the cookbook's indices. Each copy has its own least size, so that no two hold the same bonds."""
    tables = {path: pd.read_csv(path, dtype=str) for path in with_examples(data, folder).glob("index_*.csv")}
    names = tables[folder / "index_definitions.csv"]["index_id"].tolist()
    for path, rows in tables.items():
        copies = []
        for number in range(count):
            name, turn = names[number % len(names)], number // len(names)
            copy = rows[rows["index_id"] == name].replace({each: f"{each}_{turn}" for each in names})
            if "screen" in copy:
                copy = copy.assign(min_amount=copy["screen"].notna().map({True: 2e8 + 1e7 * turn}))
            copies.append(copy)
        pd.concat(copies).to_csv(path, index=False)
    return folder


def measure(folder: Path, bonds: int, decade: Build) -> None:
    built = build(with_examples(market(folder, bonds, 10), folder / "own_data"), folder / "own")
    report("Ten years with the cookbook's indices", f"{built}; {built.seconds / decade.seconds:.2f} of that without")
    report("Its slowest steps, two at a time", slowest_steps(built))
    few, many = (
        build(with_many(market(folder, bonds, 1), folder / "own_data", count), folder / "own") for count in (20, 200)
    )
    report("A year with 200 such indices ÷ with 20", f"{many.seconds / few.seconds:.1f} ({many}; {few})")
