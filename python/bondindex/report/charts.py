"""Plotly figures. Their labels are our own sectors and bands: a vendor's text goes only into escaped tables."""

from typing import Any

from bondindex.publishing.marts import Row

NAVY, GREY, GRID = "#17406d", "#93a3b5", "#e6eaf0"
ORDERS = {
    "rating": ["AAA", "AA", "A", "BBB", "BB", "B", "CCC and lower", "Not rated"],
    "maturity": ["0-1 years", "1-3 years", "3-5 years", "5-7 years", "7-10 years", "Over 10 years"],
}
_LAYOUT = {"font": {"family": "Helvetica, Arial, sans-serif", "size": 11, "color": "#33404f"}}


def level_chart(series: Row, benchmark: Row | None = None) -> dict[str, Any]:
    """A benchmark takes the price return's place, and starts at the index's level on the first day that both have."""
    second = ("Price return", series["days"], series["price"])
    theirs = dict(zip(benchmark["days"], benchmark["total"], strict=True)) if benchmark else {}
    if shared := [(day, level) for day, level in zip(series["days"], series["total"], strict=True) if theirs.get(day)]:
        scale = shared[0][1] / theirs[shared[0][0]]
        second = ("Benchmark", [day for day, _ in shared], [round(scale * theirs[day], 4) for day, _ in shared])
    return line_chart([("Total return", series["days"], series["total"]), second])


def key_rate_chart(rows: list[Row]) -> dict[str, Any]:
    durations = [row["duration"] for row in rows]
    bars = {
        "type": "bar",
        "x": [f"{row['tenor_years']:g}y" for row in rows],
        "y": durations,
        "texttemplate": "%{y:.2f}",
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
        "marker": {"color": NAVY},
    }
    layout = {
        "margin": {"l": 4, "r": 4, "t": 18, "b": 28},
        "xaxis": {"fixedrange": True},
        "yaxis": {"visible": False, "fixedrange": True},
        "bargap": 0.35,
    }
    return {"data": [bars], "layout": _LAYOUT | layout}


def line_chart(series: list[tuple[str, list[str], list[Any]]]) -> dict[str, Any]:
    """One or two lines, each a name, its days and its values."""
    lines = [
        {"x": days, "y": values, "name": name, "mode": "lines", "line": {"color": color, "width": width}}
        for (name, days, values), color, width in zip(series, (NAVY, GREY), (2, 1.4), strict=False)
    ]
    layout = {
        "margin": {"l": 44, "r": 10, "t": 10, "b": 36},
        "xaxis": {"showgrid": False, "linecolor": GREY},
        "yaxis": {"gridcolor": GRID, "hoverformat": ".2f"},
        "legend": {"orientation": "h", "x": 0, "y": 1.12},
        "hovermode": "x unified",
    }
    return {"data": lines, "layout": _LAYOUT | layout}


def weight_chart(breakdowns: list[Row], dimension: str) -> dict[str, Any]:
    groups = [row for row in breakdowns if row["dimension"] == dimension and row["bond_count"]]
    if dimension in ORDERS:
        groups.sort(key=lambda row: ORDERS[dimension].index(row["group_name"]))
    weights = [row["weight"] for row in groups]
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": [row["group_name"] for row in groups],
        "x": weights,
        "texttemplate": "%{x:.1%}",
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
        "marker": {"color": NAVY},
    }
    layout = {
        "margin": {"l": 4, "r": 42, "t": 2, "b": 2},  # the right one holds the longest bar's label
        "xaxis": {"visible": False, "range": [0, max(weights, default=1)], "fixedrange": True},
        "yaxis": {
            "range": [max(len(groups), 7) - 0.5, -0.5],
            "automargin": True,
            "ticksuffix": " ",
            "fixedrange": True,
        },
        "bargap": 0.35,
    }
    return {"data": [bars], "layout": _LAYOUT | layout}
