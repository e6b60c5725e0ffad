"""Joint caps, against hand calculations and scipy's general solvers."""

import numpy as np
import pytest
from scipy.optimize import linprog, minimize

from bondindex.index import joint_caps
from bondindex.index.joint_caps import UnsolvedCapsError, cap_weights, joint_weights


def problem(seed, count):
    """Sizes, two to four groupings, and round limits, which often tie. The first grouping limits every parcel."""
    random = np.random.default_rng([seed, count])
    groups, limits = [], []
    for place in range(random.integers(2, 5)):
        width = random.integers(2, 6 if place else count + 1)
        own = np.full(width, round(random.uniform(1, 2.5) / width, 3))
        own[random.integers(width)] *= random.choice([1, 0.5, 0.1, np.inf] if place else [1, 0.5])
        groups.append(random.integers(width, size=count) + len(limits))
        limits += list(own)
    return random.lognormal(0, 1.5, count), np.array(groups), np.array(limits)


def as_matrix(groups, limits):
    rows = (groups[None] == np.arange(len(limits))[:, None, None]).any(axis=1)
    is_used = np.isfinite(limits) & rows.any(axis=1)
    return rows[is_used].astype(float), limits[is_used]


def least_factor(groups, limits):
    rows, caps = as_matrix(groups, limits)
    count = rows.shape[1]
    return linprog([0] * count + [1], np.c_[rows, -caps], np.zeros(len(caps)), [[1] * count + [0]], [1]).fun


def assert_is_the_closest(weights, sizes, rows, caps):
    """The conditions of Karush, Kuhn and Tucker, with prices that scipy finds."""
    assert weights.sum() == pytest.approx(1, abs=1e-13)
    assert (rows @ weights <= caps + 1e-12).all()
    is_held = weights > 0
    if not is_held.all():
        most = -linprog(-1.0 * ~is_held, rows, caps, [np.ones(len(sizes))], [1]).fun
        assert most < 1e-10, "a parcel that could have a weight has none"
    full = rows[rows @ weights > caps - 1e-12][:, is_held]
    logs = np.log(weights[is_held] / sizes[is_held])
    bounds = [(0, None)] * len(full) + [(None, None)]
    terms = -np.c_[full.T, np.ones(len(logs))]
    prices = linprog(np.zeros(len(bounds)), A_eq=terms, b_eq=logs, bounds=bounds)
    assert prices.success
    assert sizes[is_held] * np.exp(terms @ prices.x) == pytest.approx(weights[is_held], abs=1e-11)


@pytest.mark.parametrize("room", [0.7, 1, 1 + 1e-9, 1.001, 1.2])
@pytest.mark.parametrize(("count", "seeds"), [(6, 25), (15, 25), (200, 5)])
def test_the_weights_are_the_closest_within_at_and_beyond_the_edge(room, count, seeds):
    for seed in range(seeds):
        sizes, groups, limits = problem(seed, count)
        limits *= least_factor(groups, limits) * room
        weights, raised_by = joint_weights(sizes, groups, limits)
        assert raised_by == pytest.approx(max(1, 1 / room), rel=1e-12)
        assert_is_the_closest(weights, sizes, *as_matrix(groups, limits * raised_by))


@pytest.mark.parametrize("seed", range(20))
def test_a_general_solver_finds_the_same_weights(seed):
    sizes, groups, limits = problem(seed, 10)
    limits *= least_factor(groups, limits) * 1.1
    rows, caps = as_matrix(groups, limits)
    uncapped = sizes / sizes.sum()
    found = minimize(
        lambda w: (w @ np.log(w / uncapped), np.log(w / uncapped) + 1),
        uncapped,
        jac=True,
        method="SLSQP",
        bounds=[(1e-12, 1)] * 10,
        constraints=[
            {"type": "eq", "fun": lambda w: w.sum() - 1},
            {"type": "ineq", "fun": lambda w: caps - rows @ w, "jac": lambda w: -rows},
        ],
        options={"ftol": 1e-14, "maxiter": 500},
    )
    assert joint_weights(sizes, groups, limits).weights == pytest.approx(found.x, abs=1e-6)


@pytest.mark.parametrize("cap", [0.01, 0.025, 0.03, 0.2])
def test_one_cap_given_twice_is_the_pro_rata_rule(cap):
    sizes = np.random.default_rng(1).lognormal(0, 2, 40)
    weights, _ = joint_weights(sizes, np.arange(80).reshape(2, 40), np.full(80, cap))
    assert weights == pytest.approx(cap_weights(sizes, cap), abs=1e-13)


def test_a_cell_in_two_full_groups_gets_nothing_and_one_without_size_stays_out():
    # Groups 0 and 2 hold all three parcels, so each needs 0.5, and the parcel that is in both would waste room.
    groups, limits = np.array([[0, 0, 1, 1], [2, 3, 2, 3]]), np.array([0.4, np.inf, 0.4, np.inf])
    weights, raised_by = joint_weights(np.array([5.0, 2, 1, 0]), groups, limits)
    assert (list(weights), raised_by) == ([0, pytest.approx(0.5), pytest.approx(0.5), 0], 1.25)


def test_weights_that_do_not_settle_are_refused(monkeypatch):
    monkeypatch.setattr(joint_caps, "_ROUNDS", 1)
    sizes, groups, limits = problem(0, 15)
    with pytest.raises(UnsolvedCapsError):
        joint_weights(sizes, groups, limits * least_factor(groups, limits) * (1 + 1e-9))
