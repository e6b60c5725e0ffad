"""One Quality Value rebalance, as a sparse linear programme on HiGHS."""

from dataclasses import dataclass
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# The last to give way comes first: each is relaxed only as far as it must be with the later ones free.
HIERARCHY = ("issuer", "sector", "duration", "turnover")
SMALLEST_WEIGHT = 1e-9
# Weights are solved in basis points, which puts the solver's tolerance at 1e-11 of the index.
SCALE = 1e4


class Limits(NamedTuple):
    bond: float  # times the bond's weight in the universe
    issuer: float
    sector: float
    duration: float
    turnover: float


@dataclass(frozen=True)
class Universe:
    alpha: Floats
    weight: Floats
    duration: Floats
    issuer: Integers  # numbered from 0
    sector: Integers  # numbered from 0
    is_allowed: NDArray[np.bool_]
    held: Floats | None = None  # sums to less than 1 where holdings have left the universe; None: no turnover limit


class Solution(NamedTuple):
    weights: Floats
    relaxations: Limits  # what was added to each limit


class _Programme:
    """Columns: what is kept of each holding, what is bought of each bond, then a relaxation for each limit.

    Weights and holdings both sum to 1, so one-way turnover is what is bought, and needs a single row.
    """

    def __init__(self, universe: Universe, limits: Limits) -> None:
        most = np.where(universe.is_allowed, limits.bond * universe.weight, 0)
        keepable = np.zeros_like(most) if universe.held is None else np.minimum(universe.held, most)
        bounds = np.concatenate([keepable, most - keepable])
        used = np.flatnonzero(bounds > 0)
        self.bond, is_bought = used % len(most), used >= len(most)
        self.size, self.alpha = len(most), universe.alpha[self.bond]
        self.slack = {name: len(used) + offset for offset, name in enumerate(HIERARCHY)}

        self.highs = highspy.Highs()
        for option, value in {"output_flag": False, "threads": 1, "solver": "simplex", "presolve": "off"}.items():
            self.highs.setOptionValue(option, value)
        upper = np.concatenate([SCALE * bounds[used], np.zeros(len(HIERARCHY))])
        self.highs.addVars(len(upper), np.zeros(len(upper)), upper)

        everything = np.zeros(len(used), dtype=np.int64)
        self.highs.addRow(SCALE, SCALE, len(used), np.arange(len(used)), np.ones(len(used)))
        self._limit("issuer", universe.issuer[self.bond], 1, np.full(universe.issuer.max() + 1, limits.issuer))
        sectors, duration = np.bincount(universe.sector, universe.weight), universe.weight @ universe.duration
        for sign in (1, -1):
            self._limit("sector", universe.sector[self.bond], sign, sign * sectors + limits.sector)
            self._limit(
                "duration", everything, sign * universe.duration[self.bond], [sign * duration + limits.duration]
            )
        if universe.held is not None:
            self._limit("turnover", everything, is_bought, [limits.turnover])

    def _limit(self, name: str, group: Integers, coefficients: ArrayLike, most: ArrayLike) -> None:
        """For each group, a row: the sum of coefficient times weight, less the relaxation, is at most `most`."""
        upper = SCALE * np.asarray(most, dtype=np.float64)
        rows = np.concatenate([group, np.arange(len(upper))])
        columns = np.concatenate([np.arange(len(group)), np.full(len(upper), self.slack[name])])
        values = np.concatenate([np.broadcast_to(coefficients, len(group)), np.full(len(upper), -1.0)])
        order = np.argsort(rows, kind="stable")
        starts = np.searchsorted(rows[order], np.arange(len(upper)))
        self.highs.addRows(
            len(upper), np.full(len(upper), -np.inf), upper, len(rows), starts, columns[order], values[order]
        )

    def _minimise(self, costs: Floats) -> Floats | None:
        self.highs.changeColsCost(len(costs), np.arange(len(costs)), costs)
        self.highs.run()
        is_solved = self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return np.array(self.highs.getSolution().col_value) if is_solved else None

    def best_weights(self) -> Floats | None:
        solution = self._minimise(np.concatenate([-self.alpha, np.zeros(len(HIERARCHY))]))
        if solution is None:
            return None
        return np.bincount(self.bond, solution[: len(self.bond)], self.size) / SCALE

    def relax(self) -> dict[str, float]:
        for column in self.slack.values():
            self.highs.changeColBounds(column, 0, np.inf)
        relaxations = {}
        for name, column in self.slack.items():
            solution = self._minimise((np.arange(self.highs.getNumCol()) == column).astype(np.float64))
            if solution is None:
                raise ArithmeticError(f"HiGHS could not find the least relaxation of the {name} limit.")
            # A hair above the least, so that rounding cannot make the next programme infeasible.
            needed = solution[column] + 1e-7 if solution[column] > 1e-7 else 0.0
            self.highs.changeColBounds(column, 0, needed)
            relaxations[name] = needed / SCALE
        return relaxations


def optimise(universe: Universe, limits: Limits) -> Solution:
    """The weights with the highest alpha, within the limits or within their least relaxations."""
    # Where the allowed bonds cannot fill the index even at their multiples, nothing else can help.
    multiple = max(limits.bond, (1 + 1e-12) / universe.weight[universe.is_allowed].sum())
    programme = _Programme(universe, limits._replace(bond=multiple))
    relaxations = dict.fromkeys(HIERARCHY, 0.0)
    weights = programme.best_weights()
    if weights is None:
        relaxations = programme.relax()
        weights = programme.best_weights()
    if weights is None:
        raise ArithmeticError("HiGHS found no weights even within the relaxed limits.")
    weights = np.where(weights > SMALLEST_WEIGHT, weights, 0)
    return Solution(weights / weights.sum(), Limits(bond=multiple - limits.bond, **relaxations))
