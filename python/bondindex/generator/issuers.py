"""Invented companies: their names, ratings, mergers, defaults, equity listings and accounts."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bondindex.generator.economy import Economy

Rows = dict[str, list[dict[str, Any]]]

TRADES = {
    "Financials": "Bancorp",
    "Industrials": "Machinery",
    "Utilities": "Power",
    "Information Technology": "Systems",
    "Real Estate": "Properties",
    "Health Care": "Health",
    "Energy": "Petroleum",
    "Consumer Discretionary": "Stores",
    "Consumer Staples": "Foods",
    "Communication Services": "Media",
    "Materials": "Chemicals",
}
_SECTORS = [*TRADES, "Financials", "Financials", "Financials", "Utilities"]
_STARTS = "Al Bel Cor Dun El Fen Gal Hal Ist Jor Kel Lor Mar Nor Ost Pel Quen Ros Sel Tor Ul Var Wen Yar Zel".split()  # noqa: SIM905
_ENDS = "adine berra corra dovia essan forne gavel holme ivane lanth morra norix ovane purra quist ruvia".split()  # noqa: SIM905
_HOMES = [("DE", "EUR"), ("GB", "GBP"), ("FR", "EUR"), ("JP", "JPY"), ("NL", "EUR"), ("CA", "CAD"), ("IT", "EUR")]
_HOMES += [("AU", "AUD"), ("ES", "EUR"), ("CH", "CHF"), ("FR", "EUR"), ("SE", "SEK"), ("DE", "EUR"), ("NO", "NOK")]
_HOMES += [("BE", "EUR"), ("NZ", "NZD")]

# Each kind's share of the issuers, the tenors that it keeps outstanding, and its first ratings.
KINDS = {
    "blue_chip": (0.19, (3, 7, 12, 30, 10), (1, 3, 5, 6, 7, 8, 4, 6, 7)),
    "investment_grade": (0.19, (5, 7, 10, 30), (6, 7, 8, 9, 9, 10, 10)),
    "high_yield": (0.36, (7, 10), (11, 12, 12, 13, 14, 15, 15, 16, 17, 18, 19)),
    "foreign": (0.10, (5, 10, 20), (5, 8, 12, 9, 14, 7)),
    "international": (0.16, (5, 8, 12), (4, 5, 6, 7, 8)),
}
BONDS_PER_ISSUER = sum(share * len(tenors) for share, tenors, _ in KINDS.values())
DEFAULT_NOTCH, MONTHS_IN_DEFAULT = 22, 4


@dataclass
class Issuer:
    issuer_id: str
    kind: str
    place: int  # among those of its kind
    country: str
    currency: str
    size: float
    name: str = ""
    notches: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))  # a value a month
    review_day: int = 0  # ratings change this many days into a month


def _rating_path(random: np.random.Generator, first: int, months: int, default_month: int | None) -> NDArray[np.int64]:
    path = np.full(months, first)
    for month in np.flatnonzero(random.random(months) < 0.025):
        worse = random.random() < 0.55 - 0.2 * (path[month] - first)
        path[max(int(month), 1) :] = np.clip(path[month] + (1 if worse else -1), 1, 20) if first > 1 else 1
    if default_month is not None:
        path[max(default_month - 1, 0) :] = 20
        path[default_month:] = DEFAULT_NOTCH
        path[default_month + MONTHS_IN_DEFAULT :] = 15
    return path


def make_issuers(
    random: np.random.Generator, economy: Economy, months: pd.DatetimeIndex, count: int, rows: Rows
) -> list[Issuer]:
    issuers: list[Issuer] = []
    for kind, (share, _, notches) in KINDS.items():
        for place in range(round(share * count)):
            country, currency = _HOMES[place % len(_HOMES)] if kind in ("foreign", "international") else ("US", "USD")
            size = random.lognormal(0, 0.55)
            issuer = Issuer(
                f"CO{len(issuers) + 1:05}", kind, place, country, currency if kind == "international" else "USD", size
            )
            first = notches[place % len(notches)]
            # The first issuer rated CCC- defaults, so that even a small market has a default.
            defaults = first >= 17 and ((place < len(notches) and first == 19) or random.random() < 0.004 * len(months))
            default_month = int(random.integers(len(months) // 2, len(months))) if defaults else None
            issuer.notches = _rating_path(random, first, len(months), default_month)
            issuer.review_day = int(random.integers(0, 28))
            issuers.append(issuer)
            _describe(random, issuer, len(issuers), months, rows)
    _merge(random, economy, rows)
    return issuers


def _describe(random: np.random.Generator, issuer: Issuer, number: int, months: pd.DatetimeIndex, rows: Rows) -> None:
    sector = _SECTORS[issuer.place % len(_SECTORS)]
    issuer.name = _STARTS[number % len(_STARTS)] + _ENDS[(number + number // 400) % len(_ENDS)]
    rows["issuers"].append(
        {
            "issuer_id": issuer.issuer_id,
            "issuer_name": f"{issuer.name} {TRADES[sector]}" + (f" {number // 400 + 1}" if number >= 400 else ""),
            "country_of_incorporation": issuer.country,
            "gics_sector": sector,
            "is_spv": issuer.kind == "investment_grade" and issuer.place % 25 == 24,
        }
    )
    if issuer.kind == "blue_chip" or (issuer.country == "US" and issuer.place % 3 == 0):
        listed = {"sp500": True, "aristocrats": issuer.kind == "blue_chip" and issuer.place % 6 != 5}
        listed["catholic"] = random.random() < 0.8
        end = months[int(random.integers(len(months)))] if random.random() < 0.04 else None
        for index in (index for index, is_listed in listed.items() if is_listed):
            member = {
                "equity_index": index,
                "issuer_id": issuer.issuer_id,
                "start_date": months[0] - pd.Timedelta(days=3650),
            }
            rows["equity_members"].append(member | {"end_date": end})
        for day in months[::6]:
            cap = round(4e10 * issuer.size * random.lognormal(0, 0.1), -6)
            rows["market_caps"].append({"issuer_id": issuer.issuer_id, "as_of_date": day, "market_cap": cap})
    if issuer.kind in ("blue_chip", "investment_grade", "foreign"):
        _report(random, issuer, months, rows)


def _report(random: np.random.Generator, issuer: Issuer, months: pd.DatetimeIndex, rows: Rows) -> None:
    assets, turnover, margin = 5e4 * issuer.size, random.uniform(0.08, 0.3), random.uniform(0.06, 0.25)
    leverage = 0.35 + 0.03 * issuer.notches[0] + random.normal(0, 0.05)
    for period_end in pd.date_range(months[0] - pd.Timedelta(days=550), months[-1], freq="QE"):
        assets *= random.lognormal(0.01, 0.02)
        income = assets * turnover * (margin + random.normal(0, 0.02))
        rows["fundamentals"].append(
            {
                "issuer_id": issuer.issuer_id,
                "period_end": period_end,
                "filing_date": period_end + pd.Timedelta(days=40),
                "revenue": round(assets * turnover),
                "operating_income": round(income),
                "operating_cash_flow": round(income * random.uniform(0.8, 1.4)),
                "total_assets": round(assets),
                "total_liabilities": round(assets * leverage),
                "net_debt_to_ebitda": round(leverage * 4 + random.normal(0, 0.2), 2),
            }
        )


def _merge(random: np.random.Generator, economy: Economy, rows: Rows) -> None:
    """Every fortieth company is bought by one of the first tenth, which are never bought themselves."""
    companies = list(rows["issuers"])
    for company in companies[len(companies) // 5 :: 40]:
        buyer = companies[int(random.integers(max(len(companies) // 10, 1)))]
        day = economy.days[int(random.integers(len(economy.days)))]
        rows["issuers"].append(company | {"effective_date": day, "parent_id": buyer["issuer_id"]})
