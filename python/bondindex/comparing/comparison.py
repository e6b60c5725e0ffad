"""The active marts for any two sides, as tables of a database in memory."""

import datetime

from bondindex.comparing import effects, tables
from bondindex.comparing.pair import Pair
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


class Comparison(Pair):
    def __init__(self, own: Side, theirs: Side, end: datetime.date | None, month_count: int, is_proforma: bool) -> None:
        super().__init__(own, theirs, end, is_proforma)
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

        Ask while the publications are open. docs/python.md names the tables.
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
