"""What the indices in examples/ need of a market. It is added last, so that the rest does not depend on it."""

from typing import Any

import numpy as np
import pandas as pd

from bondindex.generator.bonds import agency_ratings
from bondindex.generator.issuers import Issuer, Rows

LOWEST_INVESTMENT_GRADE, UNSCORED_SHARE = 10, 0.08


def add_fallen_angels(issuers: list[Issuer], start: pd.Timestamp, rows: Rows) -> None:
    """The best high yield issuers had a spell in investment grade, which ended before the market starts."""
    risen, fallen = start - pd.DateOffset(months=15), start - pd.DateOffset(months=6)
    angels = {
        each.issuer_id: each
        for each in issuers
        if each.kind == "high_yield" and each.notches[0] <= LOWEST_INVESTMENT_GRADE + 2
    }
    # A bond issued during the spell already has a rating that would contradict it.
    left_out = {bond["issuer_id"] for bond in rows["bonds"] if risen <= bond["issue_date"] <= fallen}
    for bond in rows["bonds"]:
        if (
            (issuer := angels.get(bond["issuer_id"]))
            and issuer.issuer_id not in left_out
            and bond["issue_date"] < risen
        ):
            rows["ratings"] += agency_ratings(bond, issuer, risen, LOWEST_INVESTMENT_GRADE)
            rows["ratings"] += agency_ratings(bond, issuer, fallen, issuer.notches[0])


def scores(random: np.random.Generator, issuers: list[Issuer], months: pd.DatetimeIndex) -> list[dict[str, Any]]:
    """A score from 0 to 10, revised twice a year. Some issuers have none."""
    rows = []
    for issuer in issuers:
        if random.random() > UNSCORED_SHARE:
            usual = random.uniform(1, 9)
            for day in months[::6]:
                score = round(float(np.clip(random.normal(usual, 0.4), 0, 10)), 1)
                rows.append({"issuer_id": issuer.issuer_id, "effective_date": day.date(), "esg_score": score})
    return rows
