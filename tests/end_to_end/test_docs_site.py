"""The dbt docs site, in a browser."""

import json
import shutil
import socket
from pathlib import Path

import networkx as nx
import pytest
from dbt.task.docs import DOCS_INDEX_FILE_PATH
from playwright.sync_api import expect

from dbt_bondindex import mend
from support import dbt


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
        assert drawn(page, "cy.elements().components().length") == 1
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

    names = page.locator("table a").all_inner_texts()
    assert {path.stem for path in (dbt.ROOT / "models" / "marts").glob("*.sql")} <= set(names)
    for name in page.locator("table:not(:last-of-type) a").all_inner_texts():
        page.locator("table").get_by_role("link", name=name, exact=True).first.click()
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


def visit(docs, page, address):
    page.goto("about:blank")
    page.goto((docs / "docs" / "index.html").as_uri() + f"#!/{address}")


def test_a_search_finds_a_mart_and_the_issuer_cap_first(docs, page):
    visit(docs, page, "overview")
    for words, first in {"fct_index_levels": "fct_index_levels", "2% issuer cap": "cap_factors"}.items():
        page.locator("#search").fill(words)
        expect(page.locator(".search-result h4 > span").first).to_have_text(first)
    page.locator(".search-result").first.click()
    expect(page.get_by_text("the excess is shared among the other groups")).to_be_visible()
    expect(page.locator(".model-markdown pre")).to_contain_text("joint_weights(sizes[month]")


def test_the_queries_and_names_on_the_pages_work_in_the_published_file(docs, sample, page):
    visit(docs, page, "model/model.bond_indices.fct_index_levels")
    relation = page.locator("dt:text-is('Relation') + dd").inner_text()
    assert dbt.query(sample / "indices.duckdb", f"select count(distinct index_id) from {relation}") == [(77,)]
    page.get_by_role("link", name="See what it is made from.").click()
    assert {"fct_index_levels", "chained_levels"} <= set(drawn(page, "cy.nodes().map(node => node.data('name'))"))

    visit(docs, page, "seed/seed.bond_indices.dow_jones_cells")
    expect(page.get_by_role("row", name="5 48 90 42")).to_be_visible()
    expect(page.locator("code-block")).to_contain_text("main_engine.dow_jones_cells")


def test_every_macro_and_python_model_is_described(docs):
    manifest = json.loads((docs / "target" / "manifest.json").read_text())
    macros = [macro for macro in manifest["macros"].values() if macro["package_name"] == "bond_indices"]
    assert [macro["name"] for macro in macros if not macro["description"]] == []
    descriptions = {f"about_{node['name']}": node["description"] for node in manifest["nodes"].values()}
    blocks = [block for block in manifest["docs"].values() if block["name"].startswith("about_")]
    assert blocks and all(block["block_contents"] in descriptions[block["name"]] for block in blocks)
    python = [node for node in manifest["nodes"].values() if node.get("language") == "python"]
    assert len(python) > 10
    assert [node["name"] for node in python if "```python\ndef " not in node["description"]] == []


def test_a_viewer_that_cannot_be_mended_is_left_plain_with_a_warning(monkeypatch):
    events = []
    monkeypatch.setattr("dbt_bondindex.fire_event", lambda event, level: events.append((level, event.msg)))
    page = Path(DOCS_INDEX_FILE_PATH).read_text("utf-8").replace("e.predecessors(t)", "e.parents(t)")
    assert mend(page) == page
    ((level, message),) = events
    assert level == "warn" and "docs page has changed" in message
