"""The active marts for any two sides, as tables of a database in memory."""

import datetime
from collections.abc import Callable

import duckdb
import pyarrow as pa

from bondindex.comparing import effects, tables
from bondindex.comparing.sides import Side, macros
from bondindex.publishing.marts import Marts, Row, UserError


def compare(
    marts: Marts,
    index: str,
    other: str | None = None,
    *,
    against: Marts | None = None,
    end: datetime.date | None = None,
    months: int = 12,
    proforma: bool = False,
) -> "Comparison":
    """Why `index` differs from `other`, which is by default its benchmark, or itself in the publication `against`.

    It stops at `end`, and explains the latest `months` calendar months, or with `against` those that differ most.
    Members and weights are those of the last rebalance that both share, or with `proforma` of the coming one.
    """
    if months < 1:
        raise UserError(f"Cannot explain {months} months. Ask for 1 or more.")
    first = marts.index(index)
    if not (other := other or (first["index_id"] if against else first.get("benchmark_id"))):
        raise UserError(f"{index} has no benchmark_id. Name a second index, or a folder with --against.")
    second = (against or marts).index(other)
    marts.check_reached(first["index_id"], end)
    (against or marts).check_reached(second["index_id"], end)
    theirs = Side(against or marts, second, second["index_name"] + (" in the other publication" if against else ""))
    return Comparison(Side(marts, first, first["index_name"]), theirs, end, months, proforma)


class Comparison:
    """Its tables in SQL have the marts' names. In them the first side is `index`, and the second `benchmark`."""

    def __init__(self, own: Side, theirs: Side, end: datetime.date | None, month_count: int, is_proforma: bool) -> None:
        self.own, self.theirs, self.is_across = own, theirs, own.marts is not theirs.marts
        self.sides = {"index": own, "benchmark": theirs}
        self.has_effects = own.has_bond_returns and theirs.has_bond_returns
        self.session = duckdb.connect().execute("set enable_progress_bar = false")
        self.rows = Marts(self.session).rows
        self.make("pairs", "select 'index' as index_id, 'benchmark' as benchmark_id")
        self._read_series(end or datetime.date.max)
        self.day, self.is_proforma = self._day_shown(is_proforma, end)

        effects.cut_months(self, month_count)
        days = {row["rebalance_date"] for row in self.rows("from legs")} | {self.day}
        self.read("constituents", lambda side: side.constituents(days))
        effects.attribute(self)

        self.make(
            "shown", f"select * replace (null::date as end_date) from constituents where rebalance_date = '{self.day}'"
        )
        self.make("fct_active_holdings", macros().active_holdings("pairs", "shown"))
        self.make("fct_active_weights", macros().active_weights("fct_active_holdings", "overlays"))
        if self.is_proforma:
            self.read("statistics", Side.proforma_statistics)
            self.make("key_rates", "from key_rates limit 0")
        self.make("fct_active_risk", macros().active_risk("pairs", "statistics", "key_rates"))

    def tables(self) -> dict[str, list[Row]]:
        """Each table in full, with no row of totals. Returns, weights and effects are fractions.

        Ask while the publications are open. docs/comparing.md says what each table holds.
        """
        found = {
            "publications": tables.publications(self),
            "returns": tables.returns(self),
            "gap": tables.gap(self),
            "months": tables.months(self),
            "attribution": tables.attribution(self),
            "bond_effects": self.with_reasons(tables.bond_effects(self)),
            "risk": tables.risk(self),
            "bonds": tables.bonds(self),
        }
        for dimension in tables.DIMENSIONS:
            found[f"{dimension}_effects"] = tables.group_effects(self, dimension)
            found[f"{dimension}_weights"] = tables.group_weights(self, dimension)
        return found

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
