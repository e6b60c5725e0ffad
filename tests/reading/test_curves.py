"""Central banks' curves, with invented rates."""

import math

import numpy as np
import pandas as pd
import pytest

from bondindex.analytics.curves import bootstrap

POINTS = "tenor_years, par_yield_pct"


def curve(read, keys, rates, date_column="column 1"):
    mapping = f"""tables:
      yield_curves:
        files: spot.csv
        header: 1
        unpivot: {{names: tenor_years, values: par_yield_pct}}
        columns: {{curve_date: {date_column}, currency: {{constant: GBP}}}}
        {keys.replace(", ", chr(10) + " " * 8)}"""
    text = f"years:,{','.join(map(str, rates))}\n2024-01-02,{','.join(map(str, rates.values()))}\n"
    rows, findings = read("yield_curves", {"mapping.yml": mapping, "spot.csv": text}, POINTS)
    return dict(rows), findings


def test_zero_rates_become_par_yields(read):
    found, findings = curve(read, "curve: zero, compounding: annual", {0.25: 3, 1: 4, 1.25: 4, 2: 4.5})
    # Continuous rates are linear between tenors. Half a year is a third of the way from 3% to 4%.
    half = math.exp(-0.5 * (2 * math.log(1.03) + math.log(1.04)) / 3)
    three_quarters = math.exp(-0.75 * (math.log(1.03) + 2 * math.log(1.04)) / 3)
    three_halves = math.exp(-1.5 * (2 * math.log(1.04) + math.log(1.045)) / 3)
    expected = {
        0.25: 200 * (1.03**0.5 - 1),
        1: 200 * (1 - 1 / 1.04) / (half + 1 / 1.04),
        1.25: 200 * (1 - 1.04**-1.25) / (1.03**-0.25 / 2 + three_quarters + 1.04**-1.25),
        2: 200 * (1 - 1.045**-2) / (half + 1 / 1.04 + three_halves + 1.045**-2),
    }
    assert (found, findings) == (pytest.approx(expected, abs=1e-12), [])


def test_the_bootstrap_gives_a_half_yearly_zero_curve_back(read):
    zeros = {step / 2: round(5 - 5.5 * math.exp(-step / 16), 4) for step in range(1, 81)}  # it starts below 0
    found, _ = curve(read, "curve: zero, compounding: continuous", zeros)
    curves = bootstrap(pd.DataFrame({"curve_key": 0, "tenor_years": found.keys(), "par_yield_pct": found.values()}))
    logs = np.interp(list(zeros), curves.years, curves.log_discounts[0, 0])
    assert logs == pytest.approx([-years * rate / 100 for years, rate in zeros.items()], abs=1e-12)


def test_yearly_par_yields_become_half_yearly(read):
    assert curve(read, "compounding: annual", {10: 4.04})[0] == pytest.approx({10: 4})  # 1.02 x 1.02


def test_a_zero_curve_must_say_its_compounding(read):
    assert "needs its `compounding`" in curve(read, "curve: zero", {10: 4})[1][0]


def test_a_header_called_1_is_not_taken_for_column_1_in_silence(read):
    findings = curve(read, "", {0.5: 3, 1: 4}, date_column="1")[1]
    assert "1 is read as the header '1', which is column 3" in findings[0]


@pytest.mark.parametrize("tenors", [(5, 7, 10), (5, 7, 10, 20, 30)])
def test_the_treasurys_real_yields_are_refused(read, tenors):
    text = f"Date,{','.join(f'{years} YR' for years in tenors)}\n06/28/2024{',2' * len(tenors)}\n"
    rows, (finding,) = read("yield_curves", {"mapping.yml": "preset: treasury", "daily-treasury-rates.csv": text})
    assert not rows
    assert finding.startswith("error: daily-treasury-rates.csv")
    assert "inflation" in finding
    rows, findings = read("yield_curves", {"mapping.yml": "preset: treasury\ntables: {yield_curves: {curve: par}}"})
    assert (len(rows), findings) == (len(tenors), [])
