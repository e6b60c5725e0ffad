"""Each step on one bucket of two places. Month 10 is the rebalance; members have sat since month 0."""

import pytest

from bondindex.index.dow_jones import Bond, Month, Seat, State, rebalance

MONTH = Month(rebalance_key=10, bar_months=3, hold_months=3, max_additions=9)
USUAL = Bond(0, 0, "Utility", 2, 5, 5, 500.0, 100, True, 50.0, False, 0)
UNTRADED = {"is_new_issue": True, "has_liquidity": False, "liquidity": 0.0}
TRADED = {"is_new_issue": True, "par_amount": 501.0, "dated_day": 101, "liquidity": 51.0}


def bond(key, **changes):
    return USUAL._replace(**{"bond_key": key, "parent_key": key, "bond_rank": key} | changes)


def members(universe, seated=(1, 2), since=0, removed_at=None, month=MONTH):
    state = State({key: Seat(5, "Utility", since) for key in seated}, removed_at or {})
    return set(rebalance(state, universe, month)[0].seats)


def test_the_first_rebalance_only_fills_vacancies_by_rank():
    universe = [bond(1), bond(2, parent_key=1), bond(3), bond(4, **UNTRADED)]
    assert members(universe, seated=()) == {1, 3}


@pytest.mark.parametrize(
    ("second", "step"),
    [
        (None, "left the universe"),
        (bond(2, longest_cell_kept=2, entry_cell=2), "outlived its cell"),
        (bond(2, sector="Financial"), "changed sector"),
        (bond(2, parent_key=1), "its issuer has a higher ranked bond in the cell"),
    ],
)
def test_step_1_removes_even_a_protected_member(second, step):
    state = State({1: Seat(5, "Utility", 9), 2: Seat(5, "Utility", 9)}, {})
    _, outcomes = rebalance(state, [bond(1), bond(3), *filter(None, [second])], MONTH)
    assert outcomes == [(1, 5, None), (2, None, f"step 1: {step}"), (3, 5, "step 3: filled a vacancy")]


def test_a_member_stays_where_it_could_no_longer_enter():
    assert members([bond(1, entry_cell=0), bond(2), bond(3)]) == {1, 2}


def test_a_new_issue_without_liquidity_takes_its_issuers_place_a_vacancy_or_the_last_place():
    assert members([bond(1), bond(3, parent_key=1, **UNTRADED)], seated=[1]) == {3}
    assert members([bond(1), bond(2), bond(3, **UNTRADED)], seated=[1]) == {1, 3}
    assert members([bond(1), bond(2), bond(3, **UNTRADED)]) == {1, 3}


@pytest.mark.parametrize("kind", [UNTRADED, TRADED])
@pytest.mark.parametrize("issuer", [2, 3])
@pytest.mark.parametrize(("since", "expected"), [(8, {1, 2}), (7, {1, 3})])
def test_an_addition_is_protected_for_three_rebalances(kind, issuer, since, expected):
    assert members([bond(1), bond(2), bond(3, parent_key=issuer, **kind)], since=since) == expected


@pytest.mark.parametrize(("bar_months", "removed_at", "expected"), [(3, 8, {1}), (3, 7, {1, 2}), (1, 9, {1, 2})])
def test_the_bar(bar_months, removed_at, expected):
    month = MONTH._replace(bar_months=bar_months)
    assert members([bond(1), bond(2)], seated=[1], removed_at={2: removed_at}, month=month) == expected


@pytest.mark.parametrize("equal", [{"par_amount": 500.0}, {"dated_day": 100}, {"liquidity": 50.0}])
def test_a_traded_new_issue_must_outdo_its_issuers_bond_in_every_way(equal):
    assert members([bond(1), bond(2, par_amount=400.0), bond(3, parent_key=1, **TRADED)]) == {2, 3}
    assert members([bond(1), bond(2, par_amount=400.0), bond(3, parent_key=1, **TRADED | equal)]) == {1, 2}


def test_a_traded_new_issue_must_be_larger_than_the_smallest_member():
    assert members([bond(1), bond(2), bond(3, **TRADED | {"par_amount": 500.0})]) == {1, 2}


def test_only_an_issuers_latest_new_issue_enters():
    later = bond(4, parent_key=3, **TRADED | {"dated_day": 102})
    assert members([bond(1), bond(2), bond(3, **TRADED), later]) == {1, 4}


@pytest.mark.parametrize(("vacancies", "kind", "enters"), [(8, TRADED, True), (9, TRADED, False), (9, UNTRADED, True)])
def test_the_limit_of_nine_counts_every_step_but_stops_only_the_last(vacancies, kind, enters):
    fillers = [bond(100 + key, sector="Industrial", places=12) for key in range(vacancies)]
    assert (3 in members([bond(1), bond(2), bond(3, **kind), *fillers])) == enters
