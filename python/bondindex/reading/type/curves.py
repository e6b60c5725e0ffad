"""Curves of other kinds, as the half-yearly par yields that yield_curves holds."""

import duckdb

from bondindex.reading.findings import UnreadableError
from bondindex.reading.mapping import Source
from bondindex.reading.tables import fold

_PERIODS = {"annual": 1, "semiannual": 2, "quarterly": 4, "monthly": 12}
# The Treasury's real curve has had these tenors, the last two not always. Its nominal one starts at months.
_REAL_TENORS = ("5yr", "7yr", "10yr", "20yr", "30yr")


def refuse_real_yields(headers: tuple[str, ...], source: Source) -> None:
    """The Treasury gives both of its curves one file name."""
    tenors = {fold(header) for header in headers} - {"date", ""}
    if source.curve is None and set(_REAL_TENORS[:3]) <= tenors <= set(_REAL_TENORS):
        raise UnreadableError(
            f"its headers ({', '.join(headers)}) are those of the Treasury's real yields, of inflation-linked bonds, "
            "but spreads need the nominal curve. Put the daily par yield curve rates in its place. If these are "
            "nominal, set `curve: par` for yield_curves in mapping.yml."
        )


def to_par(session: duckdb.DuckDBPyConnection, batch: str, source: Source) -> None:
    """Each rate becomes the coupon at which a half-yearly bond of that tenor is worth 100.

    Figures that can be no rate or tenor stay as they are, for the checks to name.
    """
    continuous = "par_yield_pct / 100"
    if periods := _PERIODS.get(source.compounding or "semiannual"):
        continuous = f"{periods} * ln(1 + {continuous} / {periods})"
    session.execute(f"""create or replace temp table given_rates as
        select rowid as id, curve_date, currency, tenor_years as tenor, {continuous} as rate from {batch}
        where par_yield_pct between -20 and 100 and tenor_years > 0 and tenor_years <= 100""")
    # A bill's yield is a zero rate, and a par yield needs only its compounding changed.
    session.execute(f"""update {batch} as points set par_yield_pct = 200 * (exp(rate / 2) - 1)
        from given_rates where points.rowid = given_rates.id""")
    if source.curve != "zero":
        return
    session.execute(f"""with nodes as (
            select curve_date, currency, tenor, min(rate) as rate from given_rates group by all
        ),
        -- Zero rates are linear between tenors, and flat before the first.
        spans as (
            select *, lag(tenor, 1, 0) over curve as tenor_before, coalesce(lag(rate) over curve, rate) as rate_before
            from nodes window curve as (partition by curve_date, currency order by tenor)
        ),
        coupons as (
            select curve_date, currency, tenor, tenor - unnest(range(ceil(2 * tenor)::integer)) / 2 as years
            from nodes where tenor > 0.5
        ),
        annuities as (
            select coupons.curve_date, coupons.currency, coupons.tenor, sum(
                least(years, 0.5) * exp(-years * (
                    rate + (rate_before - rate) * (spans.tenor - years) / (spans.tenor - tenor_before)
                )) order by years
            ) as annuity
            from coupons asof join spans
                on coupons.curve_date = spans.curve_date and coupons.currency = spans.currency and years <= spans.tenor
            group by all
        )
        update {batch} as points set par_yield_pct = 100 * (1 - exp(-rate * tenor)) / annuity
        from given_rates join annuities using (curve_date, currency, tenor) where points.rowid = given_rates.id""")
