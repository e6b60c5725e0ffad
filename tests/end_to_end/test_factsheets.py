"""The factsheets and comparisons, in a browser."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from bondindex.publishing.marts import open_marts
from bondindex.report.pages import whose
from bondindex.report.site import write_site
from support import client, dbt
from support.market import HOSTILE_NAME
from support.methodologies import conventional_market, daily_fund
from support.nights import Nights


@pytest.fixture(scope="module")
def site(desk, tmp_path_factory):
    """The folder of factsheets, with a comparison in it."""
    out = tmp_path_factory.mktemp("site")
    shutil.copy(desk / "indices.duckdb", out)
    dbt.run(out, None, "report", program="bondindex")
    dbt.run(out, None, "compare", "sp500_ig", "sp2_ig", "--page", out / "report" / "compared.html", program="bondindex")
    return out / "report"


@pytest.fixture(scope="module")
def own_site(desk, tmp_path_factory):
    """Own indices, a blend, funds and an index that has ended, on a day when the coming list is announced."""
    nights = Nights(desk, tmp_path_factory.mktemp("own_site") / "out")
    first = conventional_market("2024-02-20")
    first.define("ended", screen="any", rebalance_months="1|7", excluded_equity_index="banned")
    first.add("equity_members", equity_index="banned", issuer_id="old Inc", start_date="2020-01-01")
    nights.build(daily_fund(first, ["payer", "old"], first.days[3:], seed=34), open_days=0)
    second = conventional_market("2024-03-26").holds("young", "2024-03-12", old=1e6)
    nights.build(daily_fund(second, ["payer", "old"], second.days[3:], seed=34))
    with open_marts(nights.out) as marts:
        return write_site(marts, nights.out / "report").parent


def rules_on(site, index_id):
    """The words beside each rule's name."""
    text = (site / "indices" / f"{index_id}.html").read_text()
    found = re.findall(r'data-rules="([^"]+)">(.*?)</(?:li|th)>', text)
    return {rule: words for rules, words in found for rule in rules.split()}


def test_each_page_lists_every_rule_that_its_index_can_fail(site, own_site):
    query = (
        "select index_id, list(distinct rule) from (select index_id, unnest(failed_rules) as rule from fct_eligibility)"
    )
    listed = set()
    for folder in (site, own_site):
        for index_id, failed in dbt.query(folder.parent / "indices.duckdb", f"{query} group by index_id"):
            if (folder / "indices" / f"{index_id}.html").exists():
                assert set(failed) <= set(rules_on(folder, index_id)), index_id
                listed |= set(rules_on(folder, index_id))
    assert {rule for (rule,) in dbt.query(site.parent / "indices.duckdb", "select rule from dim_rules")} <= listed


@pytest.mark.parametrize(
    ("index_id", "rule", "words", "not_on_the_page"),
    [
        ("dj_equal_weight", "maturity", "2 to under 3.5 years", "more than 1 month"),
        ("dj_equal_weight", "place_in_bucket", "12 industrial, 9 financial and 3 utility", " qdi"),
        ("sp500_mega_ig_1_3", "registration", "144A bonds are excluded from 2018-04-30", "public or 144A"),
        ("sp500_mega_hy", "among_largest", "the 30 largest", "public or 144A"),
        ("sp500_aristocrats_30", "maturity", "at least 1 year and less than 7 years", "at least 1 month"),
        ("sp2_us_hy_large_cap", "min_amount", "at least 500 million", "100 million"),
        ("sp500_mega_ig_1_3", "maturity_band", "over 1 year and up to 3 years", " 1 years"),
        ("nt_quality_value", "chosen_by_optimiser", "at most 5 times", " drd"),
        ("nt_quality_value", "chosen_by_optimiser", "turnover is at most 10%", "{qv"),
        ("sp_intl", "yield_cut", "In September, the bond is not among the 25%", "{yield"),
    ],
)
def test_a_rule_has_its_methodologys_number(site, index_id, rule, words, not_on_the_page):
    rules = rules_on(site, index_id)
    assert words in rules[rule]
    assert not_on_the_page not in " ".join(rules.values())


def test_quality_value_says_that_its_scores_are_ours(desk, site, page):
    page.goto((site / "indices" / "nt_quality_value.html").as_uri())
    expect(page.locator("#scores")).to_contain_text("quality and value scores are our own")
    expect(page.locator("#coming")).to_contain_text("31 Jan 2025, on the data of 21 Jan 2025")
    expect(page.locator("#coming")).to_contain_text("will be announced on 29 Jan 2025")
    expect(page.locator("#coming table")).to_have_count(0)
    levels = client.read(desk / "files" / "2025-01-17", "levels").set_index("index_id")
    assert levels.approximated_scores.dropna().to_dict() == {"nt_quality_value": "quality|value"}


def test_the_pages_of_an_own_index_a_blend_a_fund_and_an_ended_index(own_site, page):
    page.goto((own_site / "indices" / "changing.html").as_uri())
    expect(page.locator("#base")).to_contain_text("Its id is changing, and its base is 100 on 31 Jan 2024.")
    expect(page.locator("#coming")).to_contain_text("was announced on 25 Mar 2024")
    expect(page.locator("#coming tr")).to_have_text(
        [re.compile(r"new\s+0%,\s+due 15 Feb 2030\s+now passes named"), re.compile(r"old\s.*fails named", re.DOTALL)]
    )
    page.goto((own_site / "indices" / "mixed.html").as_uri())
    page.locator("#components").get_by_role("link", name="Settled_Equal").click()
    expect(page.locator("#method")).to_contain_text("A new member is bought at the ask.")
    page.goto((own_site / "indices" / "daily.html").as_uri())
    expect(page.locator("#issuers")).to_contain_text("Trading in the month, and cash")
    expect(page.locator("#coming")).to_have_count(0)
    page.goto((own_site / "indices" / "young.html").as_uri())
    expect(page.locator("#base")).to_contain_text("100 on 12 Mar 2024")
    expect(page.locator("#statistics")).to_contain_text(re.compile(r"Bonds\s+1"))
    expect(page.get_by_text("has no levels")).to_have_count(0)
    page.goto((own_site / "indices" / "ended.html").as_uri())
    expect(page.locator("#base")).to_contain_text("It ended on 20 Feb 2024.")
    for heading in ("Statistics on 20 Feb 2024", "Largest issuers on 31 Jan 2024"):
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
    expect(page.locator("#coming")).to_have_count(0)


def test_a_swipe_on_a_chart_scrolls_the_page(site, page):
    phone = page.context.browser.new_page(viewport={"width": 390, "height": 700}, has_touch=True, is_mobile=True)
    phone.goto((site / "indices" / "sp500.html").as_uri())
    box, shown = phone.locator("#levels").bounding_box(), "levels.layout.yaxis.range.join()"
    before, touches = phone.evaluate(shown), phone.context.new_cdp_session(phone)
    for step, kind in enumerate(["touchStart", *["touchMove"] * 10, "touchEnd"]):
        points = [{"x": 200, "y": box["y"] + 220 - 15 * step}] * (kind != "touchEnd")
        touches.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    phone.wait_for_function("scrollY > 50", timeout=10_000)
    assert phone.evaluate(shown) == before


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
CUT_LABELS = """[...document.querySelectorAll(".bartext, .ytick text")].filter(label => {
    const box = label.getBoundingClientRect(), chart = label.closest(".chart").getBoundingClientRect();
    return box.left < chart.left - 1 || box.right > chart.right + 1;
}).map(label => label.textContent)"""
PAGES = ["index.html", "indices/sp_intl.html", "indices/bbb_utilities.html", "compared.html"]


@pytest.mark.parametrize("name", PAGES)
def test_a_page_fits_a_phone_and_a_desk_and_prints_the_same_from_both(site, page, name):
    printed = []
    for width in (390, 768, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto((site / name).as_uri())
        assert page.evaluate(CRAMPED) == []
        assert page.evaluate(CUT_LABELS) == []
        printed.append(re.sub(rb"/(Creation|Mod)Date \(.*?\)", b"", page.pdf(format="A4")))
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert len(set(printed)) == 1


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


def test_a_comparisons_chart_ends_at_its_headline_and_a_second_one_is_kept(site, page):
    for options in (["--months", "1", "--end", "2024-10-31"], []):
        dbt.run(site.parent, None, "compare", "sp500_ig", "sp2_ig", *options, program="bondindex")
    pages = sorted((site.parent / "compare").iterdir())
    assert len(pages) == 2
    for path in pages:
        page.goto(path.as_uri())
        last = page.evaluate("document.getElementById('gap').data[0].y.at(-1)")
        assert f"{abs(last):.2f} bp" in page.locator(".headline").inner_text()
