"""Commands that run dbt, or prepare for it."""

import shutil
from pathlib import Path
from typing import Annotated

import duckdb
import typer

from bondindex.cli import options
from bondindex.cli.console import mark_invented, output, show
from bondindex.cli.reading import LEVEL_FORMATS, latest_levels
from bondindex.locations import BUILD_FILE, INTRADAY_FILE, PUBLISHED_FILE, WAITING_FOLDER, private_folder
from bondindex.publishing.distribution import INVENTED
from bondindex.publishing.marts import Marts, UserError, open_marts
from bondindex.running.dbt import Outcome, parse_settings, run_build, run_dbt
from bondindex.terminal import errors, printable

HEADLINE_INDICES = ("nt_corp", "nt_ig", "nt_quality_value", "sp2_ig", "sp2_hy", "dj_equal_weight", "sp_intl", "sp500")
WARNINGS_SHOWN = 5


def stop_if_failed(outcome: Outcome, out: Path) -> None:
    if outcome.exit_code:
        for failure in filter(None, outcome.failures):
            errors.print(failure)
        errors.print(f"The full log is in {out / 'logs' / 'dbt.log'}")
        raise typer.Exit(outcome.exit_code if outcome.exit_code > 0 else 1)


def _show_headlines(out: Path) -> None:
    with open_marts(out) as marts:
        rows = [row for row in latest_levels(marts) if row["level"] is not None]
        own = [
            row["index_id"] for row in marts.rows("from dim_indices where is_user_defined order by index_id limit 10")
        ]
    if rows:
        show([row for row in rows if row["index_id"] in (*HEADLINE_INDICES, *own)] or rows, LEVEL_FORMATS)


def build(
    data: options.Data = None,
    out: options.Out = options.OUTPUT,
    start: options.Start = None,
    end: options.End = None,
    mapping: options.MappingChoice = None,
    settings: options.Settings = None,
    for_date: options.ForDate = None,
) -> None:
    """Read, check, calculate and publish every index. This is `dbt build`."""
    outcome = run_build(out, data, mapping, settings or [], start_date=start, end_date=end, for_date=for_date)
    stop_if_failed(outcome, out)
    for note in outcome.notes:
        output.print(note, soft_wrap=True)
    if not (out / WAITING_FOLDER / PUBLISHED_FILE).exists():
        _show_headlines(out)


def _show_accounts(work: Path) -> None:
    """A line a file; for a table of many files, one for all that were read."""
    counts = ("found", "loaded", "filtered", "repeat", "settled", "skipped", "error")
    with duckdb.connect(private_folder(work) / BUILD_FILE, read_only=True) as session:
        rows = Marts(session).rows(f"""select table_name as "table",
                min(file_name) || case when count(found_count) = 0 then ' (not read)' else '' end
                || if(count(*) > 1, format(' and {{:,}} more', count(*) - 1), '') as file,
                {", ".join(f"sum({count}_count) as {count}" for count in counts)}
            from (select *, count(*) over (partition by table_name) as files from main_engine.row_accounts)
            group by table_name, case when files <= 5 or found_count is null then file_name end order by 1, 2""")
    if rows:
        show(rows, dict.fromkeys(counts, ","))


def _write_tables(work: Path, folder: Path) -> None:
    """The rows that could be read, before spellings are standardised and repeats dropped."""
    with duckdb.connect(private_folder(work) / BUILD_FILE, read_only=True) as session:
        files = session.execute("select table_name, path from bondindex_vendor.files").fetchall()
        targets = {table: folder / f"{table}.csv" for table, _ in sorted(files)}
        if taken := {Path(path).resolve() for _, path in files} & {path.resolve() for path in targets.values()}:
            raise UserError(f"--write {folder} would overwrite {min(taken)}, which was read. Name another folder.")
        folder.mkdir(parents=True, exist_ok=True)
        for table, path in targets.items():
            session.sql(f"select * exclude (source_file, verdict) from bondindex_vendor.{table}").to_csv(str(path))
            output.print(f"Wrote {path}", soft_wrap=True)


def check(
    folder: Annotated[str | None, typer.Argument(help="The data, as with --data.")] = None,
    data: options.Data = None,
    out: options.Out = options.OUTPUT,
    mapping: options.MappingChoice = None,
    settings: options.Settings = None,
    write: Annotated[Path | None, typer.Option(help="A folder for each table as it was read, as TABLE.csv.")] = None,
) -> None:
    """Read and check a data folder, without calculating or publishing."""
    work, data = out / "check", folder or data
    if write and data and write.resolve() == Path(data).resolve():
        raise UserError(f"--write {write} would overwrite your data. Name another folder.")
    arguments = ["build", "--select", "+input_warnings", "+blank_columns", "--indirect-selection", "cautious"]
    outcome = run_dbt(arguments, work, data, mapping, parse_settings(settings or []), history=out)
    if not outcome.exit_code or any("Errors to mend" in failure for failure in outcome.failures):
        _show_accounts(work)
        if write:
            _write_tables(work, write)
    stop_if_failed(outcome, work)
    with duckdb.connect(private_folder(work) / BUILD_FILE, read_only=True) as session:
        marts = Marts(session)
        kinds = marts.rows(f"""select check_name, count(*) as count, max(finding_date) as newest,
                list(message order by finding_date desc nulls first, message)[:{WARNINGS_SHOWN}] as messages
            from main_engine.input_warnings group by all order by newest desc nulls first, check_name""")
        blanks = marts.rows("""from main_engine.blank_columns where is_named and bond_count > 0
            order by bond_count desc, column_name""")
        if marts.rows("from bondindex_vendor.origin where is_invented"):
            output.print(INVENTED, soft_wrap=True)
    for kind in kinds:
        for message in kind["messages"]:
            output.print(printable(f"WARNING {kind['check_name']}: {message}"), soft_wrap=True)
        if kind["count"] > WARNINGS_SHOWN:
            output.print(f"... and {kind['count'] - WARNINGS_SHOWN:,} more like it.")
    for blank in blanks:
        line = "ASSUMED {table_name}.{column_name} is blank, and taken as {taken_as} (bonds: {bond_count:,})."
        output.print(line.format_map(blank), soft_wrap=True)
    output.print(f"No errors. Warnings: {sum(kind['count'] for kind in kinds):,}.")


def init(
    folder: Annotated[Path, typer.Argument(help="Where to write.")] = Path("data"),
    preset: Annotated[str | None, typer.Option(help="Write only a mapping that names this preset.")] = None,
    example: Annotated[
        list[str] | None,
        typer.Option(help="Write this example index, or all. An empty folder gets the sample too. Repeatable."),
    ] = None,
) -> None:
    """Draft a mapping for the files in a folder. An empty one gets the required tables, with a few invented bonds."""
    from bondindex.cli.cookbook import write_examples
    from bondindex.cli.starter import has_data, write_draft, write_starter

    if example:
        if preset:
            raise UserError("Give --preset or --example, not both. Examples can be added once the folder has data.")
        for path in write_examples(folder, example):
            output.print(f"Wrote {path}", soft_wrap=True)
        output.print(f"Now run: bondindex build --data {folder}", soft_wrap=True)
        return
    if not preset and has_data(folder):
        draft = write_draft(folder)
        lines = [f"Wrote {folder / 'mapping.yml'}", *(f"The preset {name} fits." for name in draft.presets)]
        lines += [f"Matched columns for {table}." for table in draft.entries]
        lines += [f"MISSING: {each}" for each in draft.missing]
        for line in [*lines, f"Confirm each line of it, then run: bondindex check {folder}"]:
            output.print(printable(line), soft_wrap=True)
        return
    for path in write_starter(folder, preset):
        output.print(f"Wrote {path}", soft_wrap=True)
    output.print(f"Put your own data there, then run: bondindex check {folder}", soft_wrap=True)


def intraday(
    data: options.Data = None, out: options.Out = options.OUTPUT, mapping: options.MappingChoice = None
) -> None:
    """Indicative levels from today's intraday_prices and the last published close."""
    stop_if_failed(run_dbt(["build", "--selector", "intraday"], out, data, mapping, parse_settings([])), out)
    with duckdb.connect(out / INTRADAY_FILE, read_only=True) as session:
        rows = Marts(session).rows("from fct_intraday_levels qualify snapshot_time = max(snapshot_time) over ()")
    show(rows, {"total_return": "+.3%", "total_return_level": ".4f", "quoted_bond_count": ","})
    with open_marts(out) as marts:
        mark_invented(marts)


def docs(data: options.Data = None, out: options.Out = options.OUTPUT) -> None:
    """Write the dbt docs site, with lineage, as one HTML file."""
    stop_if_failed(run_dbt(["docs", "generate", "--static"], out, data, None), out)
    (out / "docs").mkdir(exist_ok=True)
    page = shutil.move(out / "target" / "static_index.html", out / "docs" / "index.html")
    output.print(f"Open {page}", soft_wrap=True)
