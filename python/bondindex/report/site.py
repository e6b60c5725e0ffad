"""Writing the pages."""

import shutil
from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from bondindex.marts import Marts
from bondindex.report import charts
from bondindex.report.facts import read_facts


def _figure(value: object, specification: str) -> str:
    if value is None or isinstance(value, jinja2.Undefined):
        return "–"
    return format(value, specification).replace("-", "−")


def write_site(marts: Marts, folder: Path) -> Path:
    """Returns the overview page. The folder needs nothing else, and no network."""
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("bondindex.report"), autoescape=True, undefined=jinja2.ChainableUndefined
    )
    templates.filters["figure"] = _figure
    publication, indices = read_facts(marts)
    shutil.rmtree(folder / "indices", ignore_errors=True)
    (folder / "indices").mkdir(parents=True)
    (folder / "plotly.min.js").write_text(get_plotlyjs(), encoding="utf-8")

    for index in (index for index in indices if index["series"]):
        dimensions = ["sector", "rating", "maturity"] + (["currency"] if index["family"] == "sp_intl" else [])
        figures = {name: charts.weight_chart(index["breakdowns"], name) for name in dimensions}
        figures["levels"] = charts.level_chart(index["series"])
        page = templates.get_template("factsheet.html").render(
            publication=publication, index=index, dimensions=dimensions, figures=figures
        )
        (folder / "indices" / f"{index['index_id']}.html").write_text(page, encoding="utf-8")
    overview = folder / "index.html"
    overview.write_text(
        templates.get_template("overview.html").render(publication=publication, indices=indices), "utf-8"
    )
    return overview
