"""Each issuer's ladder of bonds. When one matures or is called, another of the same tenor takes its place."""

from typing import Any

import numpy as np
import pandas as pd

from bondindex.generator.economy import CURRENCIES, Economy
from bondindex.generator.issuers import DEFAULT_NOTCH, KINDS, MONTHS_IN_DEFAULT, Issuer, Rows

SP = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D".split()  # noqa: SIM905
MOODYS = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C C".split()  # noqa: SIM905
RECOVERY, STEP, EURO_CALLABLES = 35.0, 0.5, 6
DAY, YEAR = pd.Timedelta(days=1), pd.Timedelta(days=365)
STYLES = {"bullet": 0.5, "callable": 0.36, "floating": 0.03, "fixed_to_float": 0.04, "step": 0.02, "zero": 0.01}
STYLES |= {"sinking_fund": 0.02, "convertible": 0.02}


class Underwriter:
    def __init__(
        self,
        random: np.random.Generator,
        economy: Economy,
        months: pd.DatetimeIndex,
        rows: Rows,
        mostly_callable: bool = False,
    ) -> None:
        self.mostly_callable = mostly_callable
        self.random, self.economy, self.months, self.rows = random, economy, months, rows
        self.start, self.end = economy.days[0], economy.days[-1]

    def issue_ladder(self, issuer: Issuer, number: int) -> None:
        for rung, tenor in enumerate(KINDS[issuer.kind][1]):
            # A blue chip's first four bonds are young bullets, one for each Dow Jones cell.
            is_core = issuer.kind == "blue_chip" and rung < 4
            tenor = 20 if issuer.kind == "high_yield" and rung and issuer.place % 9 == 0 else tenor
            dated = self.start - int(self.random.uniform(0.01, 0.22 if is_core else 0.99) * 365 * tenor) * DAY
            while dated <= self.end:
                is_bullet = is_core or issuer.kind == "international"
                style = "bullet" if is_bullet else str(self.random.choice(list(STYLES), p=list(STYLES.values())))
                dated = self._issue(issuer, number, dated, tenor, style)
        if issuer.kind == "blue_chip" and issuer.place % 4 == 0:
            dated = self.economy.days[int(self.random.integers(len(self.economy.days)))]
            self._issue(issuer, number, dated, 5, "bullet")

    def issue_euro_callables(self, issuers: list[Issuer]) -> None:
        """A few, which S&P International leaves out and a broad euro index holds."""
        for number, issuer in [each for each in enumerate(issuers) if each[1].currency == "EUR"][:EURO_CALLABLES]:
            dated = self.start - int(self.random.uniform(30, 700)) * DAY
            while dated <= self.end:
                dated = self._issue(issuer, number, dated, 10, "callable")

    def _month(self, issuer: Issuer, day: pd.Timestamp) -> int:
        return max(int(self.months.searchsorted(day - issuer.review_day * DAY, side="right")) - 1, 0)

    def _issue(self, issuer: Issuer, number: int, dated: pd.Timestamp, tenor: int, style: str) -> pd.Timestamp:
        """Returns the day on which the bond ends."""
        random, currency = self.random, list(CURRENCIES).index(issuer.currency)
        day, notch = self.economy.position(dated), min(issuer.notches[self._month(issuer, dated)], 16)
        fair = float(self.economy.rate(day, currency, tenor) + self.economy.spread(day, notch))
        coupon = max(round(8 * (fair + (random.normal(-0.4, 0.6) if dated < self.start else 0))) / 8, 0.25)
        is_european = issuer.currency in ("EUR", "GBP")
        bond: dict[str, Any] = {
            "bond_id": f"BOND{len(self.rows['bonds']) + 1:05}",
            "issuer_id": issuer.issuer_id,
            "currency": issuer.currency,
            "coupon_rate": 0.0 if style == "zero" else coupon,
            "issue_date": dated - 5 * DAY,
            "dated_date": dated,
            "maturity_date": dated + pd.DateOffset(years=tenor),
            "coupon_frequency": {"zero": "0", "floating": "4"}.get(style, "1" if is_european else "2"),
            "day_count": "ACT/ACT" if is_european else "30/360" if currency == 0 else "ACT/365",
            "coupon_type": style if style in ("zero", "step", "floating", "fixed_to_float") else "fixed",
            "market": "eurobond" if is_european else "global" if issuer.kind == "foreign" else "domestic",
            "features": style if style in ("callable", "sinking_fund", "convertible") else "make_whole",
            "registration": "public",
            "issuer_number": number,
            "currency_number": currency,
        }
        if style != "bullet" and random.random() < (0.4 if notch > 10 else 0.1):
            bond["registration"] = str(random.choice(["144a", "144a_rights", "144a_rights", "reg_s"]))
        bond["description"] = f"{issuer.name} {bond['coupon_rate']:g}% {bond['maturity_date'].year}"
        self.rows["bonds"].append(bond)
        self._add_terms(bond, style, tenor)
        self._add_calls(bond, issuer, tenor)
        bond["end_date"] = self._add_life(bond, issuer, style)
        self._add_ratings(bond, issuer)
        return pd.Timestamp(bond["end_date"])

    def _add_terms(self, bond: dict[str, Any], style: str, tenor: int) -> None:
        dated, rates = bond["dated_date"], self.rows["coupon_rates"]
        if style == "callable":
            bond["first_call_date"] = dated + pd.DateOffset(years=tenor // 2)
        elif style == "fixed_to_float":
            bond["first_call_date"] = bond["float_date"] = dated + pd.DateOffset(years=tenor - 1)
            bond["features"] = "callable"
            base = self.economy.rate(self.economy.position(dated), bond["currency_number"], tenor)
            # Twice its first spread, so that the issuer will call it, as its prices assume.
            bond["float_margin_bp"] = max(round(200 * float(bond["coupon_rate"] - base)), 100)
        elif style == "step":
            bond["step_date"] = dated + pd.DateOffset(years=tenor // 2)
            step = {"effective_date": bond["step_date"], "coupon_rate": bond["coupon_rate"] + STEP}
            rates.append({"bond_id": bond["bond_id"], **step})
        elif style == "floating":
            bond["day_count"] = "ACT/360"
            bond["margin"] = bond["coupon_rate"] - self.economy.rate(self.economy.position(dated), 0, 0.25)
            bond["float_margin_bp"] = round(100 * float(bond["margin"]))
            for fixing in (dated + pd.DateOffset(months=3 * quarter) for quarter in range(4 * tenor)):
                if self.start - YEAR < fixing <= self.end:
                    move = (
                        self.economy.level[self.economy.position(fixing)]
                        - self.economy.level[self.economy.position(dated)]
                    )
                    rate = max(round(bond["coupon_rate"] + move, 3), 0)
                    rates.append({"bond_id": bond["bond_id"], "effective_date": fixing - 2 * DAY, "coupon_rate": rate})

    def _add_calls(self, bond: dict[str, Any], issuer: Issuer, tenor: int) -> None:
        """High yield is callable from mid-life, at a premium that runs off. Others may have a late call at par."""
        calls = []
        if bond["coupon_type"] == "fixed_to_float":
            return
        if issuer.kind == "high_yield" and (self.mostly_callable or bond["features"] == "callable"):
            first = bond["dated_date"] + pd.DateOffset(years=tenor // 2)
            premiums = (bond["coupon_rate"] / 2, bond["coupon_rate"] / 4, 0)
            calls = [(first + pd.DateOffset(years=year), 100 + each) for year, each in enumerate(premiums)]
        elif self.mostly_callable:
            calls = [(bond["maturity_date"] - pd.DateOffset(months=1 if tenor <= 5 else 3 if tenor < 20 else 6), 100)]
        if calls:
            bond["first_call_date"], bond["first_call_price"] = calls[0]
            bond["par_call_date"] = calls[-1][0]
            self.rows["call_schedules"] += [
                {"bond_id": bond["bond_id"], "call_date": day, "call_price": price} for day, price in calls
            ]

    def _add_life(self, bond: dict[str, Any], issuer: Issuer, style: str) -> pd.Timestamp:
        """Amounts and events. Returns the day on which the bond ends."""
        random, end = self.random, bond["maturity_date"]
        scale = CURRENCIES[issuer.currency][2] * (0.45 if issuer.kind == "high_yield" else 1)
        least = 1 if issuer.kind in ("blue_chip", "international") else 0.2
        amount = scale * max(round(10 * issuer.size * random.lognormal(0, 0.25)) / 10, least)
        key = {"bond_id": bond["bond_id"]}
        self.rows["amounts"].append(key | {"effective_date": bond["issue_date"], "amount_outstanding": round(amount)})

        def event(day: pd.Timestamp, kind: str, price: float | None, fraction: float | None) -> None:
            if day <= self.end:
                self.rows["events"].append(
                    key | {"event_date": day, "event_type": kind, "price": price, "fraction": fraction}
                )
                if fraction:
                    left = round(amount * (1 - fraction))
                    self.rows["amounts"].append(key | {"effective_date": day, "amount_outstanding": left})

        defaults = self.months[issuer.notches == DEFAULT_NOTCH][:1] + issuer.review_day * DAY
        if len(defaults) and bond["issue_date"] < defaults[0] < end:
            bond["default_date"] = defaults[0]
            end = defaults[0] + pd.DateOffset(months=MONTHS_IN_DEFAULT) + 6 * DAY
            event(defaults[0], "default", None, None)
            event(end, "tender", RECOVERY, 1)
        elif style == "callable" and random.random() < 0.5:
            call = max(bond["first_call_date"], self.start) + int(random.integers(20, 500)) * DAY
            if call < end:
                end = call
                event(call, "call", 101, 1)
        elif style == "sinking_fund":
            day = max(bond["dated_date"], self.start) + int(random.integers(30, 200)) * DAY
            if day < end:
                event(day, "sink", 100, 0.1)
        return pd.Timestamp(end)

    def _add_ratings(self, bond: dict[str, Any], issuer: Issuer) -> None:
        # A bond stays rated D, though its issuer recovers.
        last_day = min(bond.get("default_date") or bond["end_date"], self.end)
        first, last = self._month(issuer, bond["issue_date"]), self._month(issuer, last_day)
        changes = first + 1 + np.flatnonzero(np.diff(issuer.notches[first : last + 1]))
        days = [bond["issue_date"], *(self.months[changes] + issuer.review_day * DAY)]
        for day, notch in zip(days, issuer.notches[[first, *changes]], strict=True):
            self.rows["ratings"] += agency_ratings(bond, issuer, day, notch)


def agency_ratings(bond: dict[str, Any], issuer: Issuer, day: pd.Timestamp, notch: int) -> list[dict[str, Any]]:
    """Some issuers have a split rating, and some none from Fitch."""
    ratings = {
        "sp": SP[notch - 1] + (" *-" if notch == 20 else ""),
        "moodys": MOODYS[notch + (issuer.place % 5 == 2 and notch < 19) - 1],
        "fitch": SP[notch - 1] if issuer.place % 4 else "NR",
    }
    key = {"bond_id": bond["bond_id"], "effective_date": day}
    return [key | {"agency": agency, "rating": rating} for agency, rating in ratings.items()]
