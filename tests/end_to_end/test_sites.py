"""The factsheets and the dbt docs site, in headless Chromium with no network."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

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


def test_factsheets(desk, page, tmp_path):
    shutil.copy(desk / "indices.duckdb", tmp_path)
    dbt.run(tmp_path, None, "report", program="bondindex")
    page.goto((tmp_path / "report" / "index.html").as_uri())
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
    assert page.evaluate("window.hacked") is None
    assert page.pdf(format="A4").count(b"/Type /Page\n") in (2, 3)


def test_a_comparison_is_one_file(desk, page, tmp_path):
    path = tmp_path / "elsewhere" / "page.html"
    dbt.run(desk, None, "compare", "sp2_hy", "nt_corp", "--page", path, program="bondindex")
    page.goto(path.as_uri())
    expect(page.locator("#levels .scatterlayer path.js-line")).to_have_count(2)
    expect(page.locator("#gap .scatterlayer path.js-line")).to_have_count(1)
    expect(page.locator("#members").get_by_role("cell", name="outside the rating band", exact=True)).to_have_count(1)
    expect(page.locator("#rating td:first-child")).to_have_text(["AAA", "AA", "A", "BBB", "BB", "B", "CCC and lower"])
    assert page.get_by_role("cell", name=HOSTILE_NAME).count() > 10
    assert page.evaluate("window.hacked") is None
    assert list(path.parent.iterdir()) == [path]


def test_docs_site(sample, page, tmp_path):
    for name in ("build.duckdb", "store.duckdb"):
        shutil.copy(sample / name, tmp_path)
    dbt.run(tmp_path, None, "docs", program="bondindex")
    site = (tmp_path / "docs" / "index.html").as_uri()
    page.goto(site)
    page.locator("ol").get_by_role("link", name="fct_index_levels").click()
    expect(page.get_by_text("The total returns, chained.").first).to_be_visible()
    expect(page.get_by_text("Factsheets").first).to_be_attached()

    page.goto("about:blank")
    page.goto(site + "#!/overview?g_v=1&g_i=4%2Bfct_index_levels")
    graph = "[...document.querySelectorAll('*')].find(each => each._cyreg)?._cyreg.cy"
    page.wait_for_function(f"{graph}?.nodes().length > 20")
    flow = ["positions", "portfolio_days", "index_days", "index_returns", "fct_index_levels"]
    across = [page.evaluate(f"{graph}.getElementById('model.bond_indices.{name}').position('x')") for name in flow]
    assert across == sorted(set(across))
