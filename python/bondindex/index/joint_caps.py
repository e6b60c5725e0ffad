"""Several caps at once: the weights that meet them all and are closest to the uncapped ones in relative entropy.

A parcel is a set of bonds that no cap tells apart. At the solution, its weight is its uncapped weight times
exp(-sum of the prices of its groups), where a group has a price above 0 only if it is at its limit. So the solver
looks for prices, and an answer proves itself: no limit is passed, and every group with a price is full.
"""

from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]

_ROUNDING = 1e-12
_ROUNDS = 300


class UnsolvedCapsError(ArithmeticError):
    """The weights could not be found to full accuracy."""


class Capped(NamedTuple):
    weights: Floats
    raised_by: float
    """The factor on every limit: 1, or the least that lets them all hold."""


def cap_weights(sizes: ArrayLike, cap: float) -> NDArray[np.float64]:
    """Weights in proportion to the sizes, none above the cap.

    Those above it are set to it, and the others share the rest pro rata, until none is above.
    Where there are too few to meet the cap, they are weighted equally. A size of 0 keeps a weight of 0.
    """
    values = np.asarray(sizes, dtype=np.float64)
    is_capped = np.zeros(len(values), dtype=bool)
    count = int(np.count_nonzero(values))
    if count * cap <= 1:
        return np.where(values > 0, 1 / max(count, 1), 0.0)
    while True:
        share = (1 - cap * is_capped.sum()) / values[~is_capped].sum()
        weights = np.where(is_capped, cap, values * share)
        is_above = weights > cap * (1 + 1e-14)
        if not is_above.any():
            return weights
        is_capped |= is_above


def joint_weights(sizes: Floats, groups: Integers, limits: Floats) -> Capped:
    """Caps the parcels' weights. A size of 0 keeps a weight of 0.

    `groups` has a column for each parcel, and a row for each way of grouping them. Its entries are places in `limits`,
    where no limit is inf. A group with a limit belongs to one row.
    """
    weights, is_held = np.zeros(len(sizes)), sizes > 0
    if not is_held.any():
        return Capped(weights, 1.0)
    sizes, groups = sizes[is_held], groups[:, is_held]
    first = limits[groups[0]]
    if len(groups) == 1 and first.min() == first.max() < np.inf and np.bincount(groups[0]).max() == 1:
        weights[is_held], room = cap_weights(sizes, first[0]), len(sizes) * first[0]
    else:
        weights[is_held], room = _solve(sizes / sizes.sum(), groups, limits)
    return Capped(weights, 1 / room if room < 1 - _ROUNDING else 1.0)


def _solve(uncapped: Floats, groups: Integers, limits: Floats) -> tuple[Floats, float]:
    """The weights, and the most that the limits have room for. That is inf where it is plainly enough."""
    # Most caps hold with ease, and need no linear programme. A weight that is all but gone is a sign of the edge.
    weights = _Prices(uncapped, groups, limits).settle(rounds=12)
    if weights is not None and (weights > 1e-4 * uncapped).all():
        return weights, np.inf

    room, is_held = _room(groups, limits)
    is_on_edge = room < 1 + _ROUNDING
    limits, is_held = (limits / room, is_held) if is_on_edge else (limits, np.ones_like(is_held))
    while True:
        found = _Prices(uncapped[is_held], groups[:, is_held], limits).settle(_ROUNDS)
        if found is None:
            raise UnsolvedCapsError(f"the weights did not settle in {_ROUNDS} rounds")
        weights = np.zeros(len(uncapped))
        weights[is_held] = found
        # The programme may not name every parcel that has no room. The rest dwindle to rounding errors.
        is_gone = is_held & (weights < np.minimum(_ROUNDING, 1e-4 * uncapped))
        if not (is_on_edge and is_gone.any()):
            return weights, room
        limits = np.maximum(
            limits, _loads(groups, np.where(is_gone, 0, weights) / weights[~is_gone].sum(), len(limits))
        )
        is_held &= ~is_gone


def _loads(groups: Integers, weights: Floats, count: int) -> Floats:
    return np.bincount(groups.ravel(), np.tile(weights, len(groups)), count).astype(np.float64, copy=False)


def _room(groups: Integers, limits: Floats) -> tuple[float, NDArray[np.bool_]]:
    """The greatest total weight that the limits allow, and the parcels that may have a part in it."""
    is_limited = np.isfinite(limits[groups]).T
    count = len(is_limited)
    if not is_limited.any(axis=1).all():
        return np.inf, np.ones(count, dtype=bool)
    used, rows = np.unique(groups.T[is_limited], return_inverse=True)
    # The solver's tolerance is absolute, so larger figures make it finer.
    scale = 2.0**12
    programme = highspy.HighsLp()
    programme.num_col_, programme.num_row_ = count, len(used)
    programme.col_cost_ = -np.ones(count)
    programme.col_lower_, programme.col_upper_ = np.zeros(count), np.full(count, np.inf)
    programme.row_lower_, programme.row_upper_ = np.full(len(used), -np.inf), scale * limits[used]
    programme.a_matrix_.start_ = np.concatenate([[0], is_limited.sum(axis=1).cumsum()])
    programme.a_matrix_.index_, programme.a_matrix_.value_ = rows, np.ones(len(rows))
    solver = highspy.Highs()
    for option, value in {"output_flag": False, "solver": "simplex", "primal_feasibility_tolerance": 1e-10}.items():
        solver.setOptionValue(option, value)
    solver.passModel(programme)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise UnsolvedCapsError("the least factor that lets them all hold was not found")
    solution = solver.getSolution()
    return float(np.sum(solution.col_value)) / scale, np.abs(solution.col_dual) < 1e-7


class _Prices:
    """Minimises the dual: the sum of the weights, plus the sum of each price times its limit.

    Group 0 is the whole index. Its limit of 1 must be reached, so its price may be below 0. Group 1 has no limit.
    """

    def __init__(self, uncapped: Floats, groups: Integers, limits: Floats) -> None:
        is_used = np.isfinite(limits) & (np.bincount(groups.ravel(), minlength=len(limits)) > 0)
        places = np.where(is_used, is_used.cumsum() + 1, 1)
        self.groups = np.vstack([places[groups], np.zeros(len(uncapped), dtype=np.intp)])
        self.limits = np.concatenate([[1, 1e9], limits[is_used]])
        self.count = len(self.limits)
        self.floors = np.concatenate([[-np.inf], np.zeros(self.count - 1)])
        self.rows = np.zeros(self.count, dtype=np.intp)
        self.rows[self.groups] = np.arange(len(self.groups))[:, None]
        self.uncapped, self.prices = uncapped, np.zeros(self.count)

    def settle(self, rounds: int) -> Floats | None:
        """The weights, or None if they were not found in so many rounds."""
        tolerance = max(2e-14, 1e-16 * len(self.uncapped))
        # If any weights meet the limits, the dual cannot fall below this.
        least = np.log(self.uncapped.min())
        for _ in range(rounds):
            weights = self._sweep()
            slack = self.limits - _loads(self.groups, weights, self.count)
            is_free = (self.prices > self.floors) | (slack < 0)
            error = np.abs(slack[is_free]).max()
            if error < tolerance:
                return weights / float(weights.sum())
            if self.prices @ self.limits < least - 1:
                break
            self._descend(weights, slack, self._newton(weights, slack, np.flatnonzero(is_free), error))
        return None

    def _sweep(self) -> Floats:
        """Gives each way of grouping its best prices in turn. This always gains, but slowly where caps compete."""
        weights: Floats = self.uncapped * np.exp(-self.prices[self.groups].sum(axis=0))
        for row in self.groups:
            loads = np.bincount(row, weights, self.count)
            change = np.log(loads / self.limits, out=np.zeros(self.count), where=loads > 0)
            change = np.maximum(change, self.floors - self.prices)
            self.prices += change
            weights *= np.exp(-change)[row]
        return weights

    def _newton(self, weights: Floats, slack: Floats, free: Integers, error: float) -> Floats:
        """Newton's step for the free prices. Where one reaches 0 it stays there, and the others go on."""
        # Groups of one row do not overlap, so the row with the most is solved by division, and the few others densely.
        is_wide = self.rows[free] == np.bincount(self.rows[free]).argmax()
        free = np.concatenate([free[is_wide], free[~is_wide]])
        size, wide = len(free), int(is_wide.sum())
        places = np.full(self.count, size)
        places[free] = np.arange(size)
        parcels, width = places[self.groups], size - wide + 1
        overlaps = np.zeros((size + 1) * width)
        for row in parcels:
            (within,) = np.nonzero((row >= wide) & (row < size))
            overlaps += _loads(parcels[:, within] * width + row[within] - wide, weights[within], len(overlaps))
        shared = overlaps.reshape(size + 1, width)[:-1, :-1]
        # Caps may repeat one another, which would leave the equations without a single solution.
        damping = self.limits[free] * max(1e-3 * error, 1e-14)
        diagonal = _loads(parcels, weights, size + 1)[:wide] + damping[:wide]
        across, narrow = shared[:wide], shared[wide:] + np.diag(damping[wide:])

        step, gradient = np.zeros(size), slack[free]
        lowest, moves = (self.floors - self.prices)[free], np.ones(size, dtype=bool)
        while True:
            inverse, others = moves[:wide] / diagonal, np.flatnonzero(moves[wide:])
            links = across[:, others]
            rest = np.linalg.solve(
                narrow[np.ix_(others, others)] - links.T @ (inverse[:, None] * links),
                links.T @ (inverse * gradient[:wide]) - gradient[wide + others],
            )
            ahead = np.zeros(size)
            ahead[:wide], ahead[wide + others] = -inverse * (gradient[:wide] + links @ rest), rest
            reach = np.divide(lowest - step, ahead, out=np.full(size, np.inf), where=ahead < 0)
            share = min(max(reach.min(), 0), 1)
            step += share * ahead
            if share == 1:
                break
            is_stopped = reach <= share
            step[is_stopped] = lowest[is_stopped]
            moves &= ~is_stopped
            gradient = gradient * (1 - share)
        whole = np.zeros(self.count)
        whole[free] = step
        return whole

    def _descend(self, weights: Floats, slack: Floats, step: Floats) -> None:
        """Takes as much of the step as lowers the dual. The gain is worked out directly, as it may be tiny."""
        change = step[self.groups].sum(axis=0)
        share = min(1, 10 / max(np.abs(change).max(), 1))
        for _ in range(30):
            if weights @ (np.expm1(-share * change) + share * change) <= -0.9 * share * (slack @ step):
                self.prices = np.maximum(self.prices + share * step, self.floors)
                return
            share /= 2
