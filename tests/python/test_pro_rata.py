import ffn
import numpy as np
import pandas as pd
import pytest

from bondindex.index.chaining import chain
from bondindex.index.joint_caps import cap_weights


def test_a_weight_just_over_the_cap():
    assert cap_weights([0.50006, 0.29997, 0.19997], 0.5) == pytest.approx([0.5, 0.300006, 0.199994], abs=5e-7)


def test_sharing_can_push_another_over_the_cap():
    assert cap_weights([60, 30, 6, 4], 0.35) == pytest.approx([0.35, 0.35, 0.18, 0.12])


@pytest.mark.parametrize(("count", "cap"), [(1, 0.5), (49, 0.02), (50, 0.02)])
def test_too_few_for_the_cap_are_weighted_equally(count, cap):
    assert cap_weights(np.arange(1, count + 1), cap) == pytest.approx([1 / count] * count)


def test_a_worthless_issuer_takes_no_share():
    assert cap_weights([9, 1, 0], 0.5) == pytest.approx([0.5, 0.5, 0])


@pytest.mark.parametrize("seed", range(30))
def test_agrees_with_ffn(seed):
    random = np.random.default_rng(seed)
    sizes = random.lognormal(0, 1.5, random.integers(55, 400))
    expected = ffn.limit_weights(pd.Series(sizes / sizes.sum()), 0.02)
    assert cap_weights(sizes, 0.02) == pytest.approx(expected.to_numpy(), abs=1e-12)


def test_levels_are_scaled_to_their_base():
    assert chain([np.nan, 0.25, -0.2, 0.1], 1, 100) == pytest.approx([80, 100, 80, 88])
