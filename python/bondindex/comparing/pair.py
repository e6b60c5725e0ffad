"""Two sides of a comparison, read into one session."""

import datetime
from collections.abc import Callable

import duckdb
import pyarrow as pa

from bondindex.comparing.sides import Side, macros
from bondindex.publishing.marts import Marts, Row, UserError


class Pair:
    """Its tables in SQL have the marts' names. In them the first side is `index`, and the second `benchmark`."""

    def __init__(self, own: Side, theirs: Side, end: datetime.date | None, is_proforma: bool) -> None:
        self.own, self.theirs, self.is_across = own, theirs, own.marts is not theirs.marts
        self.sides = {"index": own, "benchmark": theirs}
        self.has_effects = own.has_bond_returns and theirs.has_bond_returns
        self.session = duckdb.connect().execute("set enable_progress_bar = false")
        self.rows = Marts(self.session).rows
        self.make("pairs", "select 'index' as index_id, 'benchmark' as benchmark_id")
        self._read_series(end or datetime.date.max)
        self.day, self.is_proforma = self._day_shown(is_proforma, end)

    def make(self, name: str, query: str) -> None:
        self.session.execute(f"create or replace table {name} as {query}")

    def read(self, name: str, reader: Callable[[Side], pa.Table]) -> None:
        self.session.register("first_side", reader(self.own)).register("second_side", reader(self.theirs))
        self.make(
            name,
            """select * replace ('index' as index_id) from first_side
            union all by name select * replace ('benchmark' as index_id) from second_side""",
        )

    def _read_series(self, end: datetime.date) -> None:
        for name, reader, column in (
            ("levels", Side.levels, "level_date"),
            ("statistics", Side.statistics, "statistic_date"),
            ("key_rates", Side.key_rates, "statistic_date"),
            ("schedules", Side.schedule, "rebalance_date"),
        ):
            self.read(name, reader)
            self.session.execute(f"delete from {name} where {column} > ?", [end])
        self.make("rebalance_statistics", "from statistics where statistic_date = rebalance_date")
        self.read("month_ends", Side.month_ends)
        self.make("fct_active_returns", macros().active_returns("pairs", "levels"))
        self.make("fct_tracking", macros().tracking("fct_active_returns", "month_ends"))

    def _day_shown(self, is_proforma: bool, end: datetime.date | None) -> tuple[datetime.date, bool]:
        shared = self.rows("""select rebalance_date from rebalance_statistics
            group by all having count(*) = 2 order by rebalance_date desc limit 1""")
        if shared and not is_proforma:
            return shared[0]["rebalance_date"], False
        day = self.own.proforma_date()
        if day is None or day != self.theirs.proforma_date() or (end and end < self.own.publication["last_date"]):
            wanted = "coming rebalance" if shared else "rebalance"
            raise UserError(
                f"{self.own.label} and {self.theirs.label} share no {wanted}{f' by {end}' if end else ''} at which "
                "both hold bonds. fct_rebalance_schedule has their dates, and fct_data_issues says why one is empty."
            )
        return day, True

    def with_reasons(self, rows: list[Row]) -> list[Row]:
        """Says why one side lacks each bond. The rows have a bond_id, held_by and that side's rebalance_date."""
        lacking: dict[tuple[str, datetime.date], list[Row]] = {}
        for row in rows:
            row["reason"] = None
            if row["held_by"] in self.sides:
                lacking.setdefault((row["held_by"], row["rebalance_date"]), []).append(row)
        for (holder, day), group in lacking.items():
            other = self.theirs if holder == "index" else self.own
            reasons = other.failures(day, [row["bond_id"] for row in group])
            for row in group:
                row["reason"] = reasons[row["bond_id"]]
        return rows
