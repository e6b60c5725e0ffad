"""Small invented markets, written out as vendor tables."""

import shutil
from collections import defaultdict

import pandas as pd

from support.dbt import ROOT

HOSTILE_NAME = "=1+1<script>window.hacked=1</script><img src=x onerror='window.hacked=1'>"


def copy_sample(folder):
    folder.mkdir(parents=True)
    for path in (ROOT / "seeds" / "sample").glob("*.csv"):
        shutil.copy(path, folder / path.name.removeprefix("sample_"))
    return folder


class Market:
    """Each bond is a plain dollar bond, rated A, of its own S&P 500 issuer, priced at 100 on every weekday."""

    def __init__(self, start="2024-01-15", end="2024-03-08"):
        self.days = [day.date().isoformat() for day in pd.bdate_range(start, end)]
        self.tables = defaultdict(list)

    def add(self, table, **row):
        self.tables[table].append(row)
        return self

    def bond(self, bond_id, prices=None, amount=1e9, rating="A", country="US", sector="Industrials", **terms):
        """`prices` gives the price from each date on; None is no price."""
        issuer_id = terms.get("issuer_id", f"{bond_id} Inc")
        usual = {"currency": "USD", "coupon_rate": 0, "dated_date": "1990-02-15", "maturity_date": "2030-02-15"}
        self.add("bonds", **usual | {"bond_id": bond_id, "issuer_id": issuer_id} | terms)
        self.add("issuers", issuer_id=issuer_id, country_of_incorporation=country, gics_sector=sector)
        self.add("equity_members", equity_index="sp500", issuer_id=issuer_id, start_date="1990-01-01")
        self.add("amounts", bond_id=bond_id, effective_date="1990-01-01", amount_outstanding=amount)
        self.add("ratings", bond_id=bond_id, agency="sp", effective_date="1990-01-01", rating=rating)
        price = 100
        for day in self.days:
            price = (prices or {}).get(day, price)
            if price is not None:
                self.add("prices", bond_id=bond_id, price_date=day, price=price)
        return self

    def amend(self, bond_id, terms_date, **terms):
        """A later row for the bond, which is its last one but for `terms`."""
        last = [row for row in self.tables["bonds"] if row["bond_id"] == bond_id][-1]
        return self.add("bonds", **last | {"terms_date": terms_date} | terms)

    def euro_bond(self, bond_id, **terms):
        return self.bond(
            bond_id, **{"currency": "EUR", "market": "eurobond", "country": "DE", "coupon_rate": 3.6} | terms
        )

    def analytics(self, bond_id, **figures):
        """The vendor's figures, sent anew every day."""
        for day in self.days:
            self.add("analytics", bond_id=bond_id, as_of_date=day, **figures)
        return self

    def fx(self, currency, rates, forward_ratio=1):
        """`rates` gives the rate from each date on."""
        rate = None
        for day in self.days:
            if rate := rates.get(day, rate):
                self.add(
                    "fx_rates", rate_date=day, currency=currency, usd_per_unit=rate, forward_1m=rate * forward_ratio
                )
        return self

    def curve(self, par_yields, currency="USD", days=None):
        for day in days or self.days:
            for tenor, rate in par_yields.items():
                self.add("yield_curves", curve_date=day, currency=currency, tenor_years=tenor, par_yield_pct=rate)
        return self

    def event(self, bond_id, event_type, event_date, **details):
        return self.add("events", bond_id=bond_id, event_type=event_type, event_date=event_date, **details)

    def rate(self, bond_id, rating, effective_date, agency="sp"):
        return self.add("ratings", bond_id=bond_id, rating=rating, effective_date=effective_date, agency=agency)

    def amount(self, bond_id, amount, effective_date):
        return self.add("amounts", bond_id=bond_id, amount_outstanding=amount, effective_date=effective_date)

    def moving(self, level=100):
        """Prices that change every day."""
        return {day: level + place % 7 / 8 for place, day in enumerate(self.days)}

    def override(self, action, effective_date, **details):
        return self.add("overrides", action=action, effective_date=effective_date, reason=f"To {action}", **details)

    def holds(self, index_id, as_of_date, **par_amounts):
        for bond_id, par in par_amounts.items():
            self.add("holdings", index_id=index_id, as_of_date=as_of_date, bond_id=bond_id, par_amount=par)
        return self

    def define(self, index_id, **columns):
        return self.add("index_definitions", index_id=index_id, index_name=index_id.title(), **columns)

    def write(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        for name, rows in self.tables.items():
            pd.DataFrame(rows).to_csv(folder / f"{name}.csv", index=False)
        return folder
