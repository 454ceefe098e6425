"""The named targets that not every study has, and what each needs."""

TARGETS = {
    "rates": "population",
    "donors": "donations.records",
    "markov": "donations.records",
    "ac": "donations.counts or donations.records",
    "apc": "donations.counts or donations.records",
    "demand": "a demand section",
    "backtest": "donations or demand",
    "gap": "donations.counts or donations.records",
    "rate_study": "a rate_study section",
    "seasonal_excess": "a seasonal_excess section",
    "hepatitis": "a hepatitis section",
    "fertility": "a fertility section",
}
GROUPS = {"fertility": ["forecast_fertility", "project_population"]}  # those that stand for several stages
