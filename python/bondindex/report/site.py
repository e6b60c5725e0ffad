"""Writing the pages."""

import shutil
from pathlib import Path

from plotly.offline import get_plotlyjs

from bondindex.publishing.marts import Marts
from bondindex.report import charts, pages
from bondindex.report.facts import read_facts


def write_site(marts: Marts, folder: Path) -> Path:
    """Returns the overview page. The folder needs nothing else, and no network."""
    templates = pages.templates()
    publication, indices = read_facts(marts)
    templates.globals |= {"publication": publication, "is_invented": publication.get("is_invented")}
    shutil.rmtree(folder / "indices", ignore_errors=True)
    (folder / "indices").mkdir(parents=True)
    (folder / "plotly.min.js").write_text(get_plotlyjs(), encoding="utf-8")

    for index in (index for index in indices if index["series"]):
        currencies = sum(row["dimension"] == "currency" and row["bond_count"] > 0 for row in index["breakdowns"])
        dimensions = ["sector", "rating", "maturity"] * bool(index["breakdowns"]) + ["currency"] * (currencies > 1)
        figures = {name: charts.weight_chart(index["breakdowns"], name) for name in dimensions}
        figures["levels"] = charts.level_chart(index["series"], index["benchmark"].get("series"))
        if len(spreads := index["spreads"]) > 1:
            days = [row["day"] for row in spreads]
            figures["spreads"] = charts.line_chart([("OAS, bp", days, [row["oas_bp"] for row in spreads])])
        if index["key_rates"]:
            figures["key_rates"] = charts.key_rate_chart(index["key_rates"])
        page = templates.get_template("factsheet.html").render(
            index=index, dimensions=dimensions, figures=figures, period_names=pages.PERIODS
        )
        (folder / "indices" / f"{index['index_id']}.html").write_text(page, encoding="utf-8")
    overview = folder / "index.html"
    overview.write_text(templates.get_template("overview.html").render(indices=indices), "utf-8")
    return overview
