"""The figures of a valuation. The spreads need a curve."""

YIELDS = ("yield_to_maturity_pct", "modified_duration", "convexity", "yield_to_worst_pct", "duration_to_worst")
SPREADS = (
    "treasury_spread_bp", "z_spread_bp", "oas_bp", "effective_duration", "effective_convexity", "spread_duration",
)  # fmt: skip
