"""On the sample, October's reference dates run from the 21st (T-8) to the 28th (T-3)."""

import duckdb
import pytest

from support import dbt
from support.market import copy_sample

REBALANCE = "2024-10-31"
MEMBERS = "select index_id, bond_id, par_amount from {} join dim_indices using (index_id) where {} order by all"


def edited(folder, queries):
    copy_sample(folder)
    for table, query in queries.items():
        with duckdb.connect() as session:
            session.execute(f"create table t as from read_csv('{folder / table}.csv', all_varchar = true)")
            session.execute(f"copy ({query}) to '{folder / table}.csv'")
    return folder


def took_effect(desk, family):
    condition = f"rebalance_date = '{REBALANCE}' and family = '{family}' and not is_user_defined"
    return dbt.query(desk / "indices.duckdb", MEMBERS.format("fct_constituents", condition))


@pytest.mark.parametrize(
    ("families", "reference"), [(["nt"], "2024-10-21"), (["sp2", "sp_intl"], "2024-10-25"), (["sp500"], "2024-10-28")]
)
def test_data_after_the_reference_date_changes_no_membership(engine, desk, tmp_path, families, reference):
    later = f"(date '{reference}' + 1)::varchar"

    def changed(day, values):
        return f"""from t where coalesce({day}, '') <= '{reference}'
            union all by name (select distinct {values}, {later} as {day} from t)"""

    queries = {
        "amounts": changed("effective_date", "bond_id, '1' as amount_outstanding"),
        "ratings": changed("effective_date", "bond_id, agency, 'D' as rating"),
        "issuers": changed("effective_date", "issuer_id, 'BR' country_of_incorporation, 'CO00001' parent_id"),
        "analytics": changed("as_of_date", "bond_id, '5000' as oas_bp, '1' as yield_pct"),
        "market_caps": changed("as_of_date", "issuer_id, '1' as market_cap"),
        "equity_members": f"select * replace (least(end_date, '{reference}') as end_date) from t",
        "fundamentals": f"from t where filing_date <= '{reference}'",
        "prices": f"""select * replace (if(price_date > '{reference}', '50', price) as price) from t
            where price_date <= '{reference}' or (price_date <= '{REBALANCE}' and bond_id like '%1')""",
    }
    built = engine(edited(tmp_path / "data", queries)).set(end_date=REBALANCE)
    for family in families:
        condition = f"rebalance_date = '{REBALANCE}' and family = '{family}'"
        assert built.rows(MEMBERS.format("fct_constituents", condition)) == took_effect(desk, family) != []


def test_the_locked_list_is_what_takes_effect(engine, desk, tmp_path):
    built = engine(edited(tmp_path / "data", {"prices": "from t where price_date <= '2024-10-25'"}))
    flags = built.rows(
        "select distinct family, is_locked, is_announced from fct_proforma join dim_indices using (index_id)"
    )
    assert sorted(flags) == [
        ("nt", True, False),
        ("sp2", True, False),
        ("sp500", False, False),
        ("sp_intl", True, False),
    ]
    assert built.value("select count(distinct index_id) from fct_proforma") == 77
    for family in ("nt", "sp2", "sp_intl"):
        assert built.rows(MEMBERS.format("fct_proforma", f"family = '{family}'")) == took_effect(desk, family)
