"""The cookbook's indices against their stated rules, which are worked out again in pandas from the vendor files."""

import pandas as pd
import pytest

from bondindex.cli.cookbook import write_examples
from bondindex.generator.bonds import MOODYS, SP
from bondindex.publishing.marts import UserError
from support.dbt import ROOT

# Four business days before each month's last, by hand. Euros go by weekdays, with no Thanksgiving.
REFERENCE_DATES = {
    "2024-07-31": "2024-07-25", "2024-08-30": "2024-08-26", "2024-09-30": "2024-09-24",
    "2024-10-31": "2024-10-25", "2024-11-29": "2024-11-22", "2024-12-31": "2024-12-24",
}  # fmt: skip
THREE_DAYS = ("2024-07-26", "2024-08-27", "2024-09-25", "2024-10-28", "2024-11-25", "2024-12-26")
OWN_REFERENCE_DATES = {
    "euro_corporate": REFERENCE_DATES | {"2024-11-29": "2024-11-25"},
    "broad_investment_grade": {day: day for day in REFERENCE_DATES},
    "capped_high_yield": dict(zip(REFERENCE_DATES, THREE_DAYS, strict=True)),
    "liquid_investment_grade": dict(zip(REFERENCE_DATES, THREE_DAYS, strict=True)),
}
NOTCHES = {name: place + 1 for scale in (MOODYS[:-1], SP) for place, name in enumerate(scale)}


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cookbook")
    write_examples(folder)
    return folder


@pytest.fixture(scope="module")
def built(engine, data):
    return engine(data)


@pytest.fixture(scope="module")
def files(data):
    tables = {path.stem: pd.read_csv(path) for path in data.glob("*.csv")}
    for table in tables.values():
        for column in table.filter(like="_date"):
            table[column] = pd.to_datetime(table[column])
    return tables


def latest(table, key, column, day):
    known = table[~(table[column] > day)]
    return known.sort_values(column, na_position="first").drop_duplicates(key, keep="last").set_index(key)


def composites(ratings):
    """From a column of notches for each agency. Every bond of the sample has two ratings or three."""
    middle = ratings.median(axis=1).where(ratings.count(axis=1) == 3, ratings.max(axis=1))
    return pd.DataFrame({"lowest": ratings.max(axis=1), "middle": middle, "average": (ratings.mean(axis=1) + 0.5) // 1})


def universe(files, rebalance, reference):
    """The bonds that the screen any passes, with what the examples read."""
    rebalance, reference = pd.Timestamp(rebalance), pd.Timestamp(reference)
    bonds, events = files["bonds"].set_index("bond_id"), files["events"]
    issuers = latest(files["issuers"], "issuer_id", "effective_date", reference)
    bonds["parent"] = bonds["issuer_id"].map(issuers["parent_id"]).fillna(bonds["issuer_id"])
    bonds["sector"] = bonds["parent"].map(issuers["gics_sector"])
    scores = latest(files["issuer_attributes"], "issuer_id", "effective_date", reference)
    bonds["score"] = bonds["parent"].map(scores["esg_score"])
    bonds["amount"] = latest(files["amounts"], "bond_id", "effective_date", reference)["amount_outstanding"]
    bonds["ends"] = bonds["float_date"].fillna(bonds["maturity_date"])
    ratings = files["ratings"][files["ratings"]["effective_date"] <= reference]
    ratings = ratings.assign(notch=ratings["rating"].str.removesuffix(" *-").map(NOTCHES))
    history = composites(ratings.pivot(index=["bond_id", "effective_date"], columns="agency", values="notch"))
    bonds = bonds.join(history.groupby("bond_id").last()).assign(best=history.groupby("bond_id")["average"].min())
    past = events[events["event_date"] <= rebalance]
    bonds = bonds.drop(past["bond_id"][past["fraction"] == 1].unique())
    bonds = bonds[(bonds["issue_date"] <= reference) & (bonds["maturity_date"] > rebalance)]
    bonds["group_amount"] = bonds.groupby(["parent", "currency"])["amount"].transform("sum")
    priced = latest(files["prices"], "bond_id", "price_date", reference)["price_date"].reindex(bonds.index)
    in_default = bonds.index.isin(past["bond_id"][past["event_type"] == "default"]) | (bonds["lowest"] == 22)
    return bonds[(priced >= reference - pd.Timedelta(days=7)) & (bonds["dated_date"] <= rebalance) & ~in_default]


def weights(built, index_id, day, column="fixing_weight"):
    query = f"select bond_id, {column} from fct_constituents where index_id = ? and rebalance_date = ?::date"
    return pd.Series(dict(built.rows(query, index_id, day)))


CONDITIONS = {
    "broad_investment_grade": "currency == 'USD' and middle <= 10 and ends >= in_12 and amount >= 300e6",
    "capped_high_yield": "currency == 'USD' and average > 10 and ends >= in_12 and amount >= 250e6",
    "liquid_investment_grade": "currency == 'USD' and average <= 10 and amount >= 750e6 and group_amount >= 2e9 "
    "and registration not in ('144a', 'reg_s', 'private') and (ends >= in_42 or (was_held and ends >= in_36))",
    "fallen_angels": "currency == 'USD' and average > 10 and best <= 10 and ends >= in_12",
    "maturing_2027": "currency == 'USD' and lowest <= 10 and amount >= 300e6 and maturity_date.dt.year == 2027",
    "euro_corporate": "currency == 'EUR' and middle <= 10 and ends >= in_12 and amount >= 500e6",
}


def test_every_example_is_tested_here_and_listed_in_the_manual():
    names = {path.name for path in (ROOT / "examples").iterdir() if path.is_dir()}
    assert names == {*CONDITIONS, "score_tilt", "blend_70_30"}
    assert [name for name in names if f"`{name}`" not in (ROOT / "docs" / "cookbook.md").read_text()] == []


@pytest.mark.parametrize("index_id", CONDITIONS)
def test_an_example_holds_the_bonds_of_its_stated_rules(built, files, index_id):
    held, buffered = set(), set()
    for day, reference in OWN_REFERENCE_DATES.get(index_id, REFERENCE_DATES).items():
        bonds = universe(files, day, reference).query("coupon_type != 'floating' and features != 'convertible'")
        bonds = bonds.assign(**{f"in_{n}": pd.Timestamp(day) + pd.DateOffset(months=n) for n in (12, 36, 42)})
        chosen = bonds.assign(was_held=bonds.index.isin(held)).query(CONDITIONS[index_id])
        held, buffered = set(chosen.index), buffered | set(chosen.query("ends < in_42").index)
        assert built.members(index_id, day) == held and len(held) > 20, day
    assert buffered
    assert index_id != "euro_corporate" or (chosen["features"] == "callable").any()


def market_values(built, index_id, day):
    """By the amounts and prices, which other tests hold to account."""
    return weights(built, index_id, day, "fixing_weight / awf")


@pytest.mark.parametrize(
    ("index_id", "cap"), [("capped_high_yield", 0.02), ("liquid_investment_grade", 0.03), ("fallen_angels", 0.1)]
)
def test_an_issuer_cap_binds_and_shares_the_excess_pro_rata(built, files, index_id, cap):
    day = "2024-12-31"
    parents = universe(files, day, OWN_REFERENCE_DATES.get(index_id, REFERENCE_DATES)[day])["parent"]
    expected = market_values(built, index_id, day).groupby(parents).sum()
    expected /= expected.sum()
    assert expected.max() > cap
    while expected.max() > cap + 1e-14:
        free = expected < cap
        expected = (expected * (1 - cap * (~free).sum()) / expected[free].sum()).where(free, cap)
    assert weights(built, index_id, day).groupby(parents).sum().to_dict() == pytest.approx(expected.to_dict())


def test_the_tilt_follows_the_scores_within_both_caps(built, files):
    day = "2024-12-31"
    held = (
        universe(files, day, REFERENCE_DATES[day])
        .assign(weight=weights(built, "score_tilt", day))
        .dropna(subset="weight")
    )
    plain = weights(built, "sp2_ig", day)
    assert set(held.index) == set(plain.index) and held["score"].isna().any()
    by_issuer, by_sector = (held.groupby(group)["weight"].transform("sum") for group in ("parent", "sector"))
    assert (by_issuer.max(), by_sector.max()) == pytest.approx((0.025, 0.2))
    factors = held["weight"] / (plain * (0.5 + held["score"].fillna(5) / 10))
    free = factors[(by_issuer < 0.025 - 1e-7) & (by_sector < 0.2 - 1e-7)]
    assert len(free) > 100 and free.min() == pytest.approx(factors.max())
    query = """select weight from fct_assumptions
        where index_id = 'score_tilt' and column_name = 'esg_score' and rebalance_date = ?::date"""
    assert built.value(query, day) == pytest.approx(held["weight"][held["score"].isna()].sum())


def test_the_blend_earns_its_shares_of_each_months_returns(built):
    levels = pd.DataFrame({name: built.levels(name) for name in ("blend_70_30", "sp2_ig", "sp2_hy")})
    returns = levels.loc[list(REFERENCE_DATES)].pct_change().dropna()
    assert list(returns["blend_70_30"]) == pytest.approx(list(0.7 * returns["sp2_ig"] + 0.3 * returns["sp2_hy"]))


def test_the_hedged_index_sells_its_opening_euros_forward(built, files):
    start, end = "2024-09-30", "2024-10-31"
    rates = files["fx_rates"].query("currency == 'EUR'").set_index("rate_date")
    (spot, forward), last_spot = rates.loc[start, ["usd_per_unit", "forward_1m"]], rates.loc[end, "usd_per_unit"]
    euros, hedged = built.levels("euro_corporate"), built.levels("euro_corporate_usd_hedged")
    expected = euros[end] / euros[start] * last_spot / spot + (forward - last_spot) / spot
    assert hedged[end] / hedged[start] == pytest.approx(expected)


def test_examples_go_beside_a_folders_data_and_overwrite_nothing(tmp_path):
    (tmp_path / "bonds.csv").write_text("bond_id\nA\n")
    with pytest.raises(UserError, match=r"no example 'angels'.*fallen_angels"):
        write_examples(tmp_path, ["angels"])
    assert {path.name for path in write_examples(tmp_path, ["blend_70_30"])} == {
        "index_definitions.csv",
        "index_blends.csv",
    }
    with pytest.raises(UserError, match="already has index_definitions"):
        write_examples(tmp_path, ["fallen_angels"])
    assert len(list(tmp_path.iterdir())) == 3
