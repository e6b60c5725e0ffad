"""The page of `bondindex compare`: one file that needs nothing else."""

import hashlib
from pathlib import Path

from plotly.offline import get_plotlyjs

from bondindex.comparing.comparison import Comparison
from bondindex.comparing.sections import Section, headline
from bondindex.report import charts, pages


def write_comparison(comparison: Comparison, sections: list[Section], path: Path | None, folder: Path) -> Path:
    """Without a path, the page goes into `folder`, under a name that only the same page would get again."""
    days = comparison.rows("""select level_date::varchar as day, previous_date::varchar as previous_day,
            100 * product(1 + index_return) over so_far as a, 100 * product(1 + benchmark_return) over so_far as b
        from fct_active_returns semi join months on level_date > from_date and level_date <= to_date
        window so_far as (order by level_date) order by level_date""")
    figures = {}
    if days:
        days.insert(0, {"day": days[0]["previous_day"], "a": 100, "b": 100})
        dates = [row["day"] for row in days]
        figures["levels"] = charts.line_chart(
            [(side.upper(), dates, [round(row[side], 4) for row in days]) for side in "ab"]
        )
        gaps = [round(100 * (row["a"] - row["b"]), 2) for row in days]
        figures["gap"] = charts.line_chart([("A less B, bp", dates, gaps)])
    sides = (comparison.own, comparison.theirs)
    template = pages.templates().get_template("comparison.html")
    page = template.render(
        sides=sides,
        publication=comparison.own.publication,
        is_invented=any(side.publication.get("is_invented") for side in sides),
        headline=headline(comparison),
        sections=sections,
        figures=figures,
        plotly=get_plotlyjs() if figures else "",
    )
    if not path:
        pair = f"_{'against' if comparison.is_across else 'vs'}_".join(side.index["index_id"] for side in sides)
        day = days[-1]["day"] if days else comparison.day
        path = folder / f"{pair}_{day}_{hashlib.sha256(page.encode()).hexdigest()[:6]}.html"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(page, encoding="utf-8")
    return path
