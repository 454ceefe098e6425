import numpy as np
import pandas as pd
import pytest

from bloodcast.base.errors import InputError
from bloodcast.companions.hepatitis.config import Hepatitis
from bloodcast.companions.hepatitis.residual_risk import forecast_donations, infectious_donations, residual_risk
from bloodcast.companions.hepatitis.stages import SOURCES
from bloodcast.wiring.sources import Sources


def assay(**values):
    return pd.DataFrame([{"virus": "HCV", "assay": "NAT", "window_days": 36.5} | values])


def test_risk_is_incidence_times_the_window_with_poisson_limits():
    # The exact 95% limits of a count of 10 are 4.795 and 18.390.
    for given in ({"person_years": 5e5}, {"incidence": 2.0}):
        row = residual_risk(assay(seroconverters=10, **given)).iloc[0]
        assert list(row[["risk", "lo95", "hi95", "one_in"]]) == pytest.approx([2e-6, 0.959e-6, 3.678e-6, 5e5], rel=1e-3)


def test_no_seroconverters_still_leave_an_upper_limit():
    row = residual_risk(assay(seroconverters=0, person_years=1e5)).iloc[0]
    assert list(row[["risk", "lo95", "hi95"]]) == pytest.approx([0, 0, -np.log(0.025) * 1e-6])


def test_an_incidence_alone_gives_no_interval():
    assert residual_risk(assay(incidence=2.0))[["lo95", "hi95"]].isna().all(axis=None)


def test_infectious_donations_follow_the_recommended_baseline_total():
    total = {"model": "recommended", "scenario": "baseline", "region": "all", "sex": "all", "age_group": "all"}
    rows = [total | {"year": 2030, "donations": 4e6}, total | {"year": 2031, "donations": 3e6}]
    rows += [rows[0] | {column: "other"} for column in total]
    table = infectious_donations(residual_risk(assay(incidence=2.0)), forecast_donations(pd.DataFrame(rows)))
    assert dict(zip(table["year"], table["infectious"], strict=True)) == pytest.approx({2030: 8, 2031: 6})


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"seroconverters": 3}, "HCV, NAT has no incidence"),
        ({"incidence": 0.0}, "upper limit needs person_years"),
        ({"incidence": 2.0, "window_days": 0}, "needs window_days"),
        ({"incidence": 2e-5, "seroconverters": 10, "person_years": 5e5}, "not seroconverters per 100,000"),
    ],
)
def test_rows_that_give_no_risk_are_explained(values, message):
    with pytest.raises(InputError, match=message):
        residual_risk(assay(**values))


def test_kims_rows_are_matched(reference):
    columns = {"assay": "assay_inferred", "incidence": "incidence_per_100k_py"}
    section = Hepatitis(residual_risk={"assays": {"files": "residual_risk_kim2012.csv", "columns": columns}})
    sources = Sources(reference / "published").read({"hepatitis": section}, SOURCES)
    risk = residual_risk(sources["hepatitis.residual_risk.assays"])
    both = pd.read_csv(reference / "published" / "residual_risk_kim2012.csv").merge(risk, on=["virus", "period"])
    assert len(both) == 9
    assert both["one_in"].to_numpy() == pytest.approx(both["published_one_in"].to_numpy(), rel=0.005)
