"""The Dow Jones Equal Weight selection, month by month. SQL has already placed and ranked the bonds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd
import pyarrow as pa

from bondindex.frames import POSITION_KEY, typed_table


class Bond(NamedTuple):
    """A row of dow_jones_universe."""

    bond_key: int
    parent_key: int
    sector: str
    places: int
    entry_cell: int  # 0: none
    longest_cell_kept: int
    par_amount: float
    dated_day: int  # later is greater
    has_liquidity: bool
    liquidity: float
    is_new_issue: bool
    bond_rank: int
    is_priced: bool = True


class Month(NamedTuple):
    """A row of dow_jones_months. Keys of consecutive months are consecutive."""

    rebalance_key: int
    bar_months: int
    hold_months: int
    max_additions: int


@dataclass(frozen=True)
class Seat:
    cell: int
    sector: str
    since: int


@dataclass(frozen=True)
class State:
    """What one month hands to the next."""

    seats: dict[int, Seat]
    removed_at: dict[int, int]


class Outcome(NamedTuple):
    """A member after the rebalance or, with no cell, a bond that it removed."""

    bond_key: int
    cell: int | None
    step: str | None  # the step that added or removed the bond this month


class _Rebalance:
    def __init__(self, state: State, universe: list[Bond], month: Month) -> None:
        self.month = month
        self.seats, self.removed_at = dict(state.seats), dict(state.removed_at)
        self.bonds = {
            bond.bond_key: bond
            for bond in sorted(universe, key=lambda bond: bond.bond_rank)
            if bond.is_priced or (bond.bond_key in self.seats and self._is_protected(bond))
        }
        self.new_issues = [bond for bond in self.bonds.values() if bond.is_new_issue]
        self.buckets: dict[tuple[int, str], list[Bond]] = defaultdict(list)
        self.steps: dict[int, str] = {}
        self.additions = 0

    def remove_the_ineligible(self) -> None:
        for key in [key for key in self.seats if key not in self.bonds]:
            self._remove(key, "step 1: left the universe")
        for bond in [bond for bond in self.bonds.values() if bond.bond_key in self.seats]:
            seat = self.seats[bond.bond_key]
            bucket = self.buckets[seat.cell, seat.sector]
            if seat.cell > bond.longest_cell_kept:
                self._remove(bond.bond_key, "step 1: outlived its cell")
            elif seat.sector != bond.sector:
                self._remove(bond.bond_key, "step 1: changed sector")
            elif any(member.parent_key == bond.parent_key for member in bucket):
                self._remove(bond.bond_key, "step 1: its issuer has a higher ranked bond in the cell")
            else:
                bucket.append(bond)

    def add_new_issues_without_liquidity(self) -> None:
        for bond in self._candidates(self.new_issues):
            if not bond.has_liquidity:
                step = "step 2: new issue without liquidity"
                own = self._issuers_bond(bond)
                if not own and self._has_vacancy(bond):
                    self._add(bond, step)
                else:
                    self._replace(own or self._lowest_unprotected(bond), bond, step)

    def fill_vacancies(self) -> None:
        for bond in self._candidates(filter(self._has_vacancy, self.bonds.values())):
            if not self._issuers_bond(bond):
                self._add(bond, "step 3: filled a vacancy")

    def add_new_issues_with_liquidity(self) -> None:
        new_issues = list(self._candidates(self.new_issues))
        for bond in new_issues:
            if self.additions >= self.month.max_additions:
                return
            is_large_enough = any(bond.par_amount > member.par_amount for member in self._bucket(bond))
            is_latest = not any(
                (other.parent_key, other.entry_cell) == (bond.parent_key, bond.entry_cell)
                and other.dated_day > bond.dated_day
                for other in new_issues
            )
            own = self._issuers_bond(bond)
            if bond.has_liquidity and is_large_enough and is_latest and (not own or _outdoes(bond, own)):
                self._replace(own or self._lowest_unprotected(bond), bond, "step 4: new issue with liquidity")

    def outcomes(self) -> list[Outcome]:
        return [
            Outcome(key, self.seats[key].cell if key in self.seats else None, self.steps.get(key))
            for key in sorted(self.seats.keys() | self.steps.keys())
        ]

    def _candidates(self, bonds: Iterable[Bond]) -> Iterator[Bond]:
        for bond in bonds:
            if bond.entry_cell and bond.bond_key not in self.seats and not self._is_barred(bond.bond_key):
                yield bond

    def _is_barred(self, key: int) -> bool:
        return key in self.removed_at and self.month.rebalance_key - self.removed_at[key] < self.month.bar_months

    def _is_protected(self, bond: Bond) -> bool:
        return self.month.rebalance_key - self.seats[bond.bond_key].since < self.month.hold_months

    def _bucket(self, bond: Bond) -> list[Bond]:
        return self.buckets[bond.entry_cell, bond.sector]

    def _has_vacancy(self, bond: Bond) -> bool:
        return len(self._bucket(bond)) < bond.places

    def _issuers_bond(self, bond: Bond) -> Bond | None:
        return next((member for member in self._bucket(bond) if member.parent_key == bond.parent_key), None)

    def _lowest_unprotected(self, bond: Bond) -> Bond | None:
        unprotected = (member for member in self._bucket(bond) if not self._is_protected(member))
        return max(unprotected, key=lambda member: member.bond_rank, default=None)

    def _add(self, bond: Bond, step: str) -> None:
        self.seats[bond.bond_key] = Seat(bond.entry_cell, bond.sector, self.month.rebalance_key)
        self._bucket(bond).append(bond)
        self.steps[bond.bond_key] = step
        self.additions += 1

    def _remove(self, key: int, step: str) -> None:
        del self.seats[key]
        self.removed_at[key] = self.month.rebalance_key
        self.steps[key] = step

    def _replace(self, member: Bond | None, bond: Bond, step: str) -> None:
        if member and not self._is_protected(member):
            self._bucket(bond).remove(member)
            self._remove(member.bond_key, step.replace(": ", ": replaced by a "))
            self._add(bond, step)


def _outdoes(bond: Bond, member: Bond) -> bool:
    return (
        bond.par_amount > member.par_amount and bond.dated_day > member.dated_day and bond.liquidity > member.liquidity
    )


def rebalance(state: State, universe: list[Bond], month: Month) -> tuple[State, list[Outcome]]:
    """One month's four steps, in the order that docs/methodology.md gives."""
    work, is_first = _Rebalance(state, universe, month), not state.seats and not state.removed_at
    work.remove_the_ineligible()
    if not is_first:
        work.add_new_issues_without_liquidity()
    work.fill_vacancies()
    if not is_first:
        work.add_new_issues_with_liquidity()
    return State(work.seats, work.removed_at), work.outcomes()


def _remembered(closed: pd.DataFrame) -> State:
    """From the rows of closed months, each a member or a bond that was removed."""
    members = closed[closed["is_latest"] & closed["cell"].notna()]
    leavers = closed[closed["cell"].isna()].sort_values("rebalance_key")
    seats = zip(members["bond_key"], members["cell"], members["seat_sector"], members["seated_since"], strict=True)
    return State(
        {key: Seat(int(cell), sector, int(since)) for key, cell, sector, since in seats},
        dict(zip(leavers["bond_key"], leavers["rebalance_key"], strict=True)),
    )


def fill_seats(universe: pd.DataFrame, months: pd.DataFrame, closed: pd.DataFrame | None = None) -> pa.Table:
    """Every month's members, and the bonds that it removed. A portfolio in `closed` goes on from there."""
    in_order = sorted(Month(*row) for row in months[list(Month._fields)].itertuples(index=False))
    pasts = {} if closed is None else dict(iter(closed.groupby("portfolio_id")))
    rows: list[tuple[object, ...]] = []
    for portfolio_id in sorted({*universe["portfolio_id"], *pasts}):
        bonds, past = universe[universe["portfolio_id"] == portfolio_id], pasts.get(portfolio_id)
        columns = [bonds[name].to_numpy() for name in Bond._fields]
        by_month = bonds.groupby("rebalance_key").indices
        state, last_closed = (State({}, {}), -1) if past is None else (_remembered(past), past["rebalance_key"].max())
        for month in (month for month in in_order if month.rebalance_key > last_closed):
            chosen = by_month.get(month.rebalance_key, [])
            values = zip(*(column[chosen].tolist() for column in columns), strict=True)
            state, outcomes = rebalance(state, list(map(Bond._make, values)), month)
            for outcome in outcomes:
                seat = state.seats.get(outcome.bond_key)
                rows.append((portfolio_id, month.rebalance_key, *outcome, seat and seat.sector, seat and seat.since))
    types = {"cell": pa.int32(), "step": pa.string(), "seat_sector": pa.string(), "seated_since": pa.int32()}
    return typed_table(rows, POSITION_KEY | types)
