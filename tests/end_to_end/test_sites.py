"""The factsheets and the dbt docs site, in headless Chromium with no network."""

import json
import re
import shutil
import socket
from pathlib import Path

import networkx as nx
import pytest
from dbt.task.docs import DOCS_INDEX_FILE_PATH
from playwright.sync_api import expect, sync_playwright

from bondindex.report.pages import whose
from dbt_bondindex import mend
from support import dbt
from support.market import HOSTILE_NAME

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture
def page():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Install Chromium to test the sites.")
    faults = []
    with sync_playwright() as playwright:
        opened = playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()
        opened.set_default_timeout(120_000)
        expect.set_options(timeout=120_000)
        opened.route("http*://**", lambda route: (faults.append(route.request.url), route.abort()))
        opened.on("pageerror", lambda error: faults.append(error))
        yield opened
    assert not faults


@pytest.fixture(scope="module")
def site(desk, tmp_path_factory):
    """The folder of factsheets, with a comparison in it."""
    out = tmp_path_factory.mktemp("site")
    shutil.copy(desk / "indices.duckdb", out)
    dbt.run(out, None, "report", program="bondindex")
    dbt.run(out, None, "compare", "sp500_ig", "sp2_ig", "--page", out / "report" / "compared.html", program="bondindex")
    return out / "report"


def test_factsheets(desk, site, page):
    page.goto((site / "index.html").as_uri())
    expect(page.locator("td a")).to_have_count(78)
    expect(page.get_by_role("columnheader", name="Month to date")).to_have_count(4)
    expect(page.locator(".invented")).to_have_count(0)
    names = page.locator("td a").all_inner_texts()
    by_rating = [
        next(n for n, name in enumerate(names) if f"500 {rating} " in name) for rating in ("AAA", "AA", "A", "B")
    ]
    assert by_rating == sorted(by_rating)
    page.get_by_role("searchbox").fill("utilities BBB")
    expect(page.locator("td a:visible")).to_have_text(["BBB utilities 3-7 years"])
    expect(page.locator(".family:visible")).to_have_count(1)
    page.locator("td a:visible").click()
    expect(page.locator("#levels .legendtext")).to_have_text(["Total return", "Benchmark"])
    query = "select active_return from fct_tracking where period_type = 'since_start'"
    active = f"{dbt.query(desk / 'indices.duckdb', query)[0][0]:+.2%}".replace("-", "−")
    expect(page.locator("#returns tr").last.locator("td").nth(9)).to_have_text(active)

    page.get_by_role("link", name="All indices").click()
    page.get_by_role("link", name="S&P 500 Bond Index", exact=True).click()

    query = "select arg_max(total_return_level, level_date) from fct_index_levels where index_id = 'sp500'"
    expect(page.locator(".level strong")).to_have_text(f"{dbt.query(desk / 'indices.duckdb', query)[0][0]:.2f}")
    expect(page.locator("#levels .scatterlayer path.js-line")).to_have_count(2)
    expect(page.locator("#spreads .scatterlayer path.js-line")).to_have_count(1)
    expect(page.locator("#key_rates .point")).to_have_count(6)
    query = "select total_return from fct_period_returns where index_id = 'sp500' and period_start = '2024-09-01'"
    september = f"{100 * dbt.query(desk / 'indices.duckdb', query)[0][0]:.2f}"
    expect(page.locator("#months tr").last.locator("td").nth(8)).to_have_text(september)
    expect(page.locator("#sector .point")).to_have_count(11)
    assert page.get_by_role("cell", name=HOSTILE_NAME).count() > 10
    assert page.get_by_role("cell", name="new issue").count()
    expect(page.locator("#rules")).to_contain_text("at least USD 250 million, or USD 100 million for high yield")
    assert page.evaluate("window.hacked") is None
    assert page.pdf(format="A4").count(b"/Type /Page\n") in (2, 3)


def test_a_factsheet_says_when_and_whose_its_figures_are(site, page):
    page.goto((site / "indices" / "sp500.html").as_uri())
    for heading in ("Statistics on 17 Jan 2025", "By sector on 31 Dec 2024", "Largest issuers on 31 Dec 2024"):
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
    expect(page.locator("#sources")).to_have_text("The yield, duration and OAS are ours.")
    expect(page.get_by_role("row", name="1 month 2024-12-17")).to_be_visible()


def test_a_factsheets_issuers_add_up_to_its_month(desk, site, page):
    page.goto((site / "indices" / "sp500_eur.html").as_uri())
    query = """select 1e4 * total_return from fct_period_returns
        where index_id = 'sp500_eur' and period_type = 'month' and is_latest"""
    ((month,),) = dbt.query(desk / "indices.duckdb", query)
    names = page.locator("#issuers td:first-child").all_inner_texts()
    assert names[10:] == ["All others", "Currency, hedge and tax", "Total"]
    *parts, total = (
        float(text.replace("−", "-").removesuffix(" bp"))
        for text in page.locator("#issuers td:last-child").all_inner_texts()
    )
    assert (sum(parts), total) == (pytest.approx(month, abs=0.6), round(month, 1))


def test_a_mixed_figure_says_how_much_of_it_is_the_vendors():
    own = {"yield_pct": 5, "vendor_yield_share": 0.25, "duration": 4, "vendor_duration_share": 0}
    assert whose({"A": own, "B": own | {"vendor_yield_share": 1}}) == (
        "The yield is 25.0% the vendor's for A and the vendor's for B. "
        "The duration is ours. What is not the vendor's is ours."
    )


def test_the_filter_survives_back(site, page):
    page.goto((site / "index.html").as_uri())
    page.get_by_role("searchbox").fill("s&p 500 utilities")
    page.locator("td a:visible").first.click()
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("s&p 500 utilities")
    assert {"Utilities" in name for name in page.locator("td a:visible").all_inner_texts()} == {True}


# The text of each cell that spills out of it, or that breaks a word of ordinary length over two lines.
CRAMPED = """[...document.querySelectorAll("td, th")].filter(cell => {
    const range = document.createRange(), texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
    const box = cell.getBoundingClientRect();
    while (texts.nextNode() && !cell.textContent.includes("hacked")) {
        for (const word of texts.currentNode.data.matchAll(/[\\w.]+/g)) {
            range.setStart(texts.currentNode, word.index);
            range.setEnd(texts.currentNode, word.index + word[0].length);
            const parts = [...range.getClientRects()];
            if (parts.length > 1 && word[0].length < 13) return true;
            if (parts.some(part => part.left < box.left - 1 || part.right > box.right + 1)) return true;
        }
    }
}).map(cell => cell.textContent)"""
PAGES = ["index.html", "indices/bbb_utilities.html", "compared.html"]


@pytest.mark.parametrize("name", PAGES)
def test_a_page_fits_a_phone_and_a_desk_and_prints_the_same_from_both(site, page, name):
    printed = []
    for width in (390, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto((site / name).as_uri())
        assert page.evaluate(CRAMPED) == []
        printed.append(re.sub(rb"/(Creation|Mod)Date \(.*?\)", b"", page.pdf(format="A4")))
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert hash(printed[0]) == hash(printed[1])


def test_a_comparison_is_one_file(desk, page, tmp_path):
    path = tmp_path / "elsewhere" / "page.html"
    dbt.run(desk, None, "compare", "sp2_hy", "nt_corp", "--page", path, program="bondindex")
    page.goto(path.as_uri())
    expect(page.locator("#levels .scatterlayer path.js-line")).to_have_count(2)
    expect(page.locator("#gap .scatterlayer path.js-line")).to_have_count(1)
    expect(page.locator("#members").get_by_role("cell", name="outside the rating band", exact=True)).to_have_count(1)
    expect(page.locator("#rating td:first-child")).to_have_text(
        ["AAA", "AA", "A", "BBB", "BB", "B", "CCC and lower", "Total"]
    )
    assert page.get_by_role("cell", name=HOSTILE_NAME).count() > 10
    assert page.evaluate("window.hacked") is None
    assert list(path.parent.iterdir()) == [path]


@pytest.fixture(scope="module")
def docs(sample, tmp_path_factory):
    """The output folder of `bondindex docs`."""
    out = tmp_path_factory.mktemp("docs")
    for name in ("build.duckdb", "store.duckdb"):
        shutil.copy(sample / name, out)
    dbt.run(out, None, "docs", program="bondindex")
    return out


def drawn(page, script="cy.nodes().map(node => node.id())"):
    """What a script finds in the lineage graph, once that fills the window."""
    expect(page.get_by_role("button", name="Update Graph")).to_be_visible()
    return page.evaluate(f"(cy => {script})(window.graph)")


def redraw(page, select, exclude=""):
    page.locator("input[ng-model$='dirty.include']").fill(select)
    page.locator("input[ng-model$='dirty.exclude']").fill(exclude)
    page.get_by_role("button", name="Update Graph").click()
    return set(drawn(page))


def test_the_deepest_node_has_its_full_lineage(docs, page):
    manifest = json.loads((docs / "target" / "manifest.json").read_text())
    graph = nx.DiGraph((parent, key) for key, parents in manifest["parent_map"].items() for parent in parents)
    graph.remove_nodes_from([key for key, node in manifest["nodes"].items() if "test_metadata" in node])
    deepest = nx.dag_longest_path(graph.subgraph(key for key in graph if key.startswith("model.")))[-1]
    levels = "model.bond_indices.fct_index_levels"
    for key in (deepest, levels):
        page.goto("about:blank")
        page.goto((docs / "docs" / "index.html").as_uri() + f"#!/model/{key}")
        expect(page.get_by_role("heading", name=key.split(".")[-1])).to_be_visible()
        page.locator("[ng-click='onLauncherClick()']").click()
        page.locator("[ng-click='showExpanded()']").click()
        at_first = set(drawn(page))
        assert key in at_first
        assert redraw(page, f"+{key.split('.')[-1]}+") == {key} | nx.ancestors(graph, key) | nx.descendants(graph, key)
        assert drawn(page, "cy.edges().every(edge => edge.source().position('y') < edge.target().position('y'))")

    assert "source.bond_indices.bondindex_vendor.prices" in at_first
    assert not [key for key in at_first if key.startswith(("test.", "model.bond_indices.check_"))]
    assert redraw(page, "2+fct_index_levels") == set(nx.ego_graph(graph.reverse(), levels, 2))
    assert redraw(page, "fct_index_levels+1") == set(nx.ego_graph(graph, levels, 1))


def test_each_link_on_the_landing_page_opens_a_small_graph(docs, page):
    page.goto((docs / "docs" / "index.html").as_uri())
    picture = page.get_by_role("img", name="from vendor tables to marts")
    expect(picture).to_have_js_property("naturalWidth", 780)
    links = page.locator("a[href*='g_v=1']")
    expect(links).to_have_count(6)
    for link in links.all():
        names = link.get_attribute("href").split("g_i=")[1].split("%20")
        is_to_a_level = link.inner_text() == "From prices to a level"
        link.click()
        shown = drawn(page, "cy.nodes().map(node => node.data('name'))")
        assert sorted(shown) == sorted(name.split(".")[-1] for name in names)
        assert len(shown) <= 25
        # One end, so that every box leads to it.
        ends = drawn(page, "cy.nodes().leaves().map(node => node.data('name'))")
        assert ends == ["fct_index_levels" if is_to_a_level else "fct_constituents"]
        page.wait_for_function("graph.zoom() * parseFloat(graph.nodes()[0].style('font-size')) >= 11")
        page.wait_for_function("(box => box.y1 >= 0 && box.y2 <= graph.height())(graph.nodes().renderedBoundingBox())")
        page.locator("[ng-click='closeGraph()']:visible").click()

    for name in page.locator("table a").all_inner_texts():
        page.get_by_role("link", name=name, exact=True).last.click()
        expect(page.get_by_role("heading", name=name)).to_be_visible()
        page.go_back()


def test_dbt_serves_a_site_in_which_a_search_finds_a_rule(docs, page):
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    server = dbt.start(docs, None, "docs", "serve", "--no-browser", "--host", "127.0.0.1", "--port", port)
    try:
        assert any("Serving docs" in line for line in server.stdout)
        page.route(f"http://127.0.0.1:{port}/**", lambda route: route.continue_())
        page.goto(f"http://127.0.0.1:{port}/")
        page.get_by_role("link", name="From prices to a level").click()
        assert "model.bond_indices.daily_prices" in drawn(page)
        page.locator("[ng-click='closeGraph()']:visible").click()
        page.locator("#search").fill("250 million")
        page.locator(".results").get_by_text("screen_nt_ig", exact=True).click()
        expect(page.get_by_role("listitem").filter(has_text="is at least USD 250 million.")).to_be_visible()
    finally:
        server.terminate()
        server.communicate()


def test_a_viewer_that_cannot_be_mended_is_refused():
    page = Path(DOCS_INDEX_FILE_PATH).read_text("utf-8")
    with pytest.raises(ValueError, match="docs page has changed"):
        mend(page.replace("e.predecessors(t)", "e.parents(t)"))
