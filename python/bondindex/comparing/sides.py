"""One index in one publication, read in the columns that the comparing macros take."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from bondindex.macros import project_macros
from bondindex.publishing.marts import Marts, Row
from bondindex.report.own_rules import failure_words
from bondindex.sql import literal, literals

MEASURES = ("yield_pct", "duration", "effective_duration", "spread_duration", "oas_bp", "duration_times_spread")
# A release before fct_constituent_returns has weights, but no groups and no returns.
_WEIGHTS_ALONE = """(select index_id, rebalance_date, null::date as end_date, bond_id, issuer_id as parent_id,
        issuer_id as parent_name, null::varchar as sector, null::varchar as rating, null::varchar as maturity, currency,
        weight, null::double as contribution
    from (from fct_constituents union all by name from fct_proforma) join dim_bonds using (bond_id))"""


def macros() -> Any:
    return project_macros("sums", "periods", "conventions", "comparing")


def _among(days: Iterable[datetime.date]) -> str:
    """Constants, and a range around them, let a view skip the other months."""
    days = sorted(days)
    return f"rebalance_date in ({literals(days)}) and rebalance_date between '{days[0]}' and '{days[-1]}'"


@dataclass
class Side:
    marts: Marts
    index: Row
    label: str

    def _table(self, query: str) -> pa.Table:
        return self.marts.session.sql(query.replace("$index", literal(self.index["index_id"]))).to_arrow_table()

    @cached_property
    def publication(self) -> Row:
        return self.marts.rows("from fct_publications order by publication_number desc limit 1")[0]

    @property
    def has_bond_returns(self) -> bool:
        return self.marts.has("fct_constituent_returns")

    @property
    def has_overlay(self) -> bool:
        """Whether a currency, a hedge, a tax or the entry at the ask parts its return from its bonds' in dollars."""
        return (self.index["currency"], self.index["return_type"], self.index.get("entry_side")) != (
            "USD",
            "total",
            None,
        )

    @property
    def may_trade(self) -> bool:
        return self.index["screen"] == "holdings" and self.marts.has("fund_days")

    def dollar_days(self) -> pa.Table:
        """A portfolio's growth in dollars on each day, and whether a list with cash or of within the month gave it."""
        if not self.may_trade:
            return self._table("select '' as index_id, null::date as level_date, 1e0 as ratio, true as is_own limit 0")
        return self._table("""select index_id, level_date, coalesce(portfolio_value / previous_value, 1) as ratio,
            taken_on is not null as is_own from main_engine.index_days where index_id = $index""")

    def inputs(self) -> dict[str, Row]:
        query = "from fct_publication_inputs where publication_number = ? and row_count > 0"
        return {row["table_name"]: row for row in self.marts.rows(query, self.publication["publication_number"])}

    def levels(self) -> pa.Table:
        return self._table("from fct_index_levels where index_id = $index")

    def schedule(self) -> pa.Table:
        return self._table("""select index_id, rebalance_date
            from dim_indices join fct_rebalance_schedule using (family) where index_id = $index""")

    def month_ends(self) -> pa.Table:
        """The table under fct_rebalance_schedule also has a month whose rebalance is postponed and still to come."""
        table = "main_engine.rebalances" if self.has_bond_returns else "fct_rebalance_schedule"
        return self._table(f"""select index_id, scheduled_date as month_end
            from dim_indices join {table} using (family) where index_id = $index""")

    def statistics(self) -> pa.Table:
        blanks = ", ".join(f"null::double as {name}" for name in (*MEASURES, "rebalance_cost_bp"))
        return self._table(f"""from fct_index_statistics where index_id = $index
            union all by name (select {blanks} limit 0)""")

    def key_rates(self) -> pa.Table:
        none = "select '' as index_id, null::date as statistic_date, 0e0 as tenor_years, 0e0 as duration limit 0"
        has_some = self.marts.has("fct_index_key_rates")
        return self._table("from fct_index_key_rates where index_id = $index" if has_some else none)

    def proforma_date(self) -> datetime.date | None:
        (row,) = self._table("select min(rebalance_date) as day from fct_proforma where index_id = $index").to_pylist()
        day: datetime.date | None = row["day"]
        return day

    def proforma_statistics(self) -> pa.Table:
        """The pro-forma has none published, so they are averaged from its bonds."""
        known = self.marts.session.sql("from fct_bond_analytics").columns
        averages = [
            f"weighted_avg({macros().bounded(name) if name in known else 'null::double'}, weight) as {name}"
            for name in MEASURES
        ]
        averages += [
            f"weighted_avg(coalesce({name}_source = 'vendor', false)::integer, weight) as vendor_{name}_share"
            for name in ("yield", "duration", "oas")
            if f"{name}_source" in known
        ]
        (latest,) = self.marts.rows("select max(valuation_date) as day from fct_bond_analytics")
        return self._table(f"""select index_id, rebalance_date as statistic_date, {", ".join(averages)}
            from fct_bond_analytics join fct_proforma using (bond_id)
            where index_id = $index and valuation_date = '{latest["day"]}' group by all""")

    def constituents(self, days: Iterable[datetime.date]) -> pa.Table:
        mart = "fct_constituent_returns" if self.has_bond_returns else _WEIGHTS_ALONE
        return self._table(f"from {mart} where index_id = $index and {_among(days)}")

    def worths(self, rebalance_date: datetime.date, day: datetime.date) -> pa.Table:
        """Each position's worth in dollars on a day between two rebalances, for a dollar put in at the first."""
        if self.may_trade:  # its daily holdings are then not those of the rebalance
            return self._table(f"""select bond_id,
                    par_amount * awf * (principal_value + interest_value) / 100 * usd_per_unit
                    / portfolio_value as worth
                from (from main_engine.bond_days where price_date = '{day}')
                join main_engine.index_positions using (period_key, bond_key)
                join (from main_engine.daily_fx_rates where valuation_date = '{day}') using (currency)
                where index_id = $index and rebalance_date = '{rebalance_date}'""")
        return self._table(f"""select bond_id, weight * (
                select product(portfolio_value / previous_value order by level_date) from main_engine.index_days
                where index_id = $index and level_date > '{rebalance_date}' and level_date <= '{day}') as worth
            from fct_holdings_daily where index_id = $index and holding_date = '{day}'""")

    def failures(self, day: datetime.date, bond_ids: list[str]) -> dict[str, str]:
        """Why each bond is not held, in words."""
        # The view under fct_eligibility has the pro-forma too.
        mart = "main_engine.eligibility" if self.has_bond_returns else "fct_eligibility"
        words = failure_words(self.marts, self.index["index_id"])
        known = self._table("select bond_id from dim_bonds")["bond_id"].to_pylist()
        verdicts = self._table(
            f"select bond_id, failed_rules from {mart} where index_id = $index and rebalance_date = '{day}'"
        )
        wanted = pc.is_in(verdicts["bond_id"], pa.array(bond_ids, verdicts["bond_id"].type))
        found = {
            row["bond_id"]: ", ".join(words.get(rule, f"fails {rule}") for rule in _telling(row["failed_rules"]))
            for row in verdicts.filter(wanted).to_pylist()
        }
        unknown = dict.fromkeys(set(bond_ids) - set(known), "not in its data")
        return dict.fromkeys(bond_ids, "no verdict is published") | unknown | found


def _telling(rules: list[str]) -> list[str]:
    """A bond that is gone, or yet to come, fails other rules too."""
    return [rule for rule in rules if rule in ("not_redeemed", "issued")] or rules
