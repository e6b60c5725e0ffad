from dataclasses import astuple

import numpy as np
import pytest

from bondindex.index.optimiser import Limits, Universe, optimise
from support.reference_lp import best_alpha

LIMITS = Limits(bond=5, issuer=0.03, sector=0.1, duration=0.25, turnover=0.1)
LOOSE = LIMITS._replace(issuer=1)


def pair(**changes):
    """Two equal bonds, of which the first has the higher alpha."""
    usual = {"alpha": [1.0, 0], "weight": [0.5, 0.5], "duration": [5.0, 5], "issuer": [0, 1], "sector": [0, 0]}
    return Universe(**{name: np.array(value) for name, value in (usual | {"is_allowed": [True] * 2} | changes).items()})


@pytest.mark.parametrize(
    ("universe", "limits", "first_weight"),
    [
        (pair(weight=[0.1, 0.9]), LOOSE, 0.5),
        (pair(), LOOSE._replace(issuer=0.7), 0.7),
        (pair(sector=[0, 1]), LOOSE, 0.6),
        (pair(duration=[6.0, 4]), LOOSE, 0.625),
        (pair(held=[0.3, 0.7]), LOOSE, 0.4),
        (pair(held=[0.3, 0.66], alpha=[0.0, 1]), LOOSE, 0.24),  # a forced sale of 0.04 leaves 0.06 to trade
        (pair(is_allowed=[False, True]), LOOSE, 0),
    ],
)
def test_each_limit_binds_in_turn(universe, limits, first_weight):
    weights, relaxations = optimise(universe, limits)
    assert weights == pytest.approx([first_weight, 1 - first_weight])
    assert not any(relaxations)


@pytest.mark.parametrize(
    ("universe", "limits", "expected"),
    [
        (pair(held=[0.3, 0.4]), LOOSE, {"turnover": 0.2}),
        # Staying near the holdings would break the duration band, so turnover gives way and duration does not.
        (pair(held=[1.0, 0], duration=[6.0, 4]), LOOSE, {"turnover": 0.275}),
        (pair(duration=[6.0, 4], is_allowed=[True, False]), LOOSE, {"duration": 0.75}),
        (pair(sector=[0, 1], is_allowed=[True, False]), LOOSE, {"sector": 0.4}),
        (pair(), LIMITS, {"issuer": 0.47}),
        # Equal issuer weights come first, at the cost of everything else.
        (
            pair(weight=[0.8, 0.2], sector=[0, 1], duration=[6.0, 4], held=[0.9, 0.1]),
            LIMITS,
            {"issuer": 0.47, "sector": 0.2, "duration": 0.35, "turnover": 0.3},
        ),
        (pair(weight=[0.1, 0.9], is_allowed=[True, False]), LOOSE, {"bond": 5}),
    ],
)
def test_limits_give_way_in_order_and_by_the_least(universe, limits, expected):
    relaxations = optimise(universe, limits).relaxations._asdict()
    assert relaxations == pytest.approx(dict.fromkeys(Limits._fields, 0) | expected, abs=1e-8)


@pytest.mark.parametrize("seed", range(8))
def test_reaches_the_optimum_of_another_formulation(seed):
    random, count = np.random.default_rng(seed), 250
    weight = random.dirichlet(np.full(count, 3))
    universe = Universe(
        random.normal(size=count),
        weight,
        random.uniform(1, 9, count),
        np.arange(count) % 80,
        np.arange(count) % 5,
        random.random(count) > 0.05,
        0.99 * weight if seed % 2 else None,
    )
    weights, relaxations = optimise(universe, LIMITS)
    relaxed = Limits(*np.add(LIMITS, relaxations))
    assert weights @ universe.alpha == pytest.approx(best_alpha(*astuple(universe), relaxed), abs=1e-7)
    assert np.array_equal(weights, optimise(universe, LIMITS).weights)
