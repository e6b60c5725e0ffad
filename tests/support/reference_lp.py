"""The Quality Value programme written a second way: dense, with absolute values, through SciPy."""

import numpy as np
from scipy.optimize import linprog


def best_alpha(alpha, weight, duration, issuer, sector, is_allowed, held, limits):
    """`held` is None, or last month's drifted weights of these bonds. None if no weights meet the limits."""
    count, nothing = len(alpha), np.zeros(len(alpha))
    rows = [(np.r_[issuer == each, nothing], limits.issuer) for each in np.unique(issuer)]
    for exposure, band in [(sector == each, limits.sector) for each in np.unique(sector)] + [
        (duration, limits.duration)
    ]:
        rows += [(np.r_[sign * exposure, nothing], sign * (exposure @ weight) + band) for sign in (1, -1)]
    if held is not None:
        for unit, old in zip(np.eye(count), held, strict=True):
            rows += [(np.r_[unit, -unit], old), (np.r_[-unit, -unit], -old)]
        rows.append((np.r_[nothing, np.full(count, 0.5)], limits.turnover - (1 - held.sum()) / 2))
    solved = linprog(
        np.r_[-alpha, nothing],
        A_ub=np.array([row for row, _ in rows]),
        b_ub=[most for _, most in rows],
        A_eq=[np.r_[np.ones(count), nothing]],
        b_eq=[1],
        bounds=[(0, most) for most in limits.bond * weight * is_allowed] + [(0, None)] * count,
        method="highs-ipm",
    )
    return -solved.fun if solved.success else None
