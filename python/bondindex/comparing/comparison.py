"""The active marts for any two sides, as tables of a database in memory."""

import datetime
from collections.abc import Callable

import duckdb
import pyarrow as pa

from bondindex.comparing.sides import Side, macros
from bondindex.publishing.marts import Marts, Row, UserError


class Comparison:
    """Its tables have the marts' names. In them the first side is `index`, and the second `benchmark`."""

    def __init__(self, own: Side, theirs: Side, end: datetime.date | None, month_count: int, is_proforma: bool) -> None:
        self.own, self.theirs, self.is_across = own, theirs, own.marts is not theirs.marts
        self.session = duckdb.connect().execute("set enable_progress_bar = false")
        self.rows = Marts(self.session).rows
        self._make("pairs", "select 'index' as index_id, 'benchmark' as benchmark_id")
        self._read_series(end or datetime.date.max)
        self.day, self.is_proforma = self._day_shown(is_proforma or not self.rows("from months"), end)
        if self.is_proforma:
            self._read("statistics", Side.proforma_statistics)
            self._make("key_rates", "from key_rates limit 0")
        self._make("fct_active_risk", macros().active_risk("pairs", "statistics", "key_rates"))

        # Bond by bond, a decade would take a minute. Between publications, the months that differ are what matters.
        order = "abs(active_return) desc nulls last, rebalance_date desc" if self.is_across else "rebalance_date desc"
        chosen = self.rows(f"from months where active_return is not null order by {order} limit ?", month_count)
        self.month_starts = sorted(row["rebalance_date"] for row in chosen)
        self._read("constituents", lambda side: side.constituents({*self.month_starts, self.day}))
        self._read("overlays", Side.overlays)
        self._make("fct_active_holdings", macros().active_holdings("pairs", "constituents"))
        self._make("fct_active_weights", macros().active_weights("fct_active_holdings", "overlays"))
        self._make("fct_attribution", macros().attribution("fct_active_weights"))

    def _make(self, name: str, query: str) -> None:
        self.session.execute(f"create or replace table {name} as {query}")

    def _read(self, name: str, reader: Callable[[Side], pa.Table]) -> None:
        self.session.register("first_side", reader(self.own)).register("second_side", reader(self.theirs))
        self._make(
            name,
            """select * replace ('index' as index_id) from first_side
            union all by name select * replace ('benchmark' as index_id) from second_side""",
        )

    def _read_series(self, end: datetime.date) -> None:
        for name, reader in (("levels", Side.levels), ("statistics", Side.statistics), ("key_rates", Side.key_rates)):
            self._read(name, reader)
        self._make("fct_active_returns", macros().active_returns("pairs", "levels"))
        # A month is attributed whole, so the comparison ends where one does.
        self._make(
            "months",
            f"""with rebalances as (
                select *, lead(statistic_date) over (partition by index_id order by statistic_date) as end_date
                from statistics qualify statistic_date = rebalance_date and rebalance_date <= '{end}'),
            shared as (
                select rebalance_date, if(own.end_date = theirs.end_date, own.end_date, null) as end_date,
                    own.bond_count, theirs.bond_count as benchmark_bond_count, own.turnover,
                    theirs.turnover as benchmark_turnover
                from rebalances as own join rebalances as theirs using (rebalance_date)
                where own.index_id = 'index' and theirs.index_id = 'benchmark')
            select shared.*, product(1 + index_return) - 1 as own_return,
                product(1 + benchmark_return) - 1 as their_return, own_return - their_return as active_return
            from shared left join fct_active_returns
                on level_date > rebalance_date and level_date <= end_date and end_date <= '{end}'
            group by all""",
        )
        self.session.execute("delete from fct_active_returns where level_date > ?", [end])
        self.session.execute("delete from statistics where statistic_date > ?", [end])
        self.session.execute("delete from key_rates where statistic_date > ?", [end])
        self._make("fct_tracking", macros().tracking("fct_active_returns"))

    def _day_shown(self, is_proforma: bool, end: datetime.date | None) -> tuple[datetime.date, bool]:
        if not is_proforma:
            return self.rows("select max(rebalance_date) as day from months")[0]["day"], False
        day = self.own.proforma_date()
        if day is None or day != self.theirs.proforma_date() or (end and end < self.own.publication["last_date"]):
            wanted = "coming rebalance" if self.rows("from months") else "rebalance"
            raise UserError(
                f"{self.own.label} and {self.theirs.label} share no {wanted}{f' by {end}' if end else ''} at which "
                "both hold bonds. fct_rebalance_schedule has their dates, and fct_data_issues says why one is empty."
            )
        return day, True

    def bonds(self) -> list[Row]:
        """Each bond at the rebalance shown, largest active weight first, and why one side lacks it."""
        rows = self.rows(
            """select bond_id, parent_name as issuer, sector, rating, maturity, held_by, weight, benchmark_weight,
                active_weight, rebalance_date
            from fct_active_holdings where rebalance_date = ? order by abs(active_weight) desc, bond_id""",
            self.day,
        )
        return self.with_reasons(rows)

    def with_reasons(self, rows: list[Row]) -> list[Row]:
        """The rows have a bond_id, rebalance_date and held_by."""
        lacking: dict[tuple[str, datetime.date], list[Row]] = {}
        for row in rows:
            row["reason"] = None
            if row["held_by"] != "both":
                lacking.setdefault((row["held_by"], row["rebalance_date"]), []).append(row)
        for (holder, day), group in lacking.items():
            other = self.theirs if holder == "index" else self.own
            reasons = other.failures(day, [row["bond_id"] for row in group])
            for row in group:
                row["reason"] = reasons[row["bond_id"]]
        return rows
