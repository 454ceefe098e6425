from dataclasses import replace

import golden_master
import pytest
from made_up import results
from studies import STUDIES

from bloodcast.blood.supply import outlook
from bloodcast.evaluation.intervals import Prior


@pytest.mark.parametrize("name", STUDIES)
def test_every_result_table_is_as_pinned(built, name, request):
    tables = golden_master.results_of(built(name))
    if request.config.getoption("--renew-golden"):
        print(*golden_master.differences(name, tables), sep="\n")
        golden_master.renew(name, tables)
    assert golden_master.differences(name, tables) == []


@pytest.mark.parametrize("change", ["a member of recommended is dropped", "a prior is halved"])
def test_the_golden_master_notices_when(small, monkeypatch, change):
    if "member" in change:
        monkeypatch.setattr(outlook, "RECIPE", replace(outlook.RECIPE, members=outlook.MEMBERS[1:]))
    else:
        monkeypatch.setattr(outlook, "RECIPE", replace(outlook.RECIPE, prior=Prior(0.015, 0.0035, years=8)))
    assert golden_master.moved(golden_master.pinned("small")["tables/supply"], results(small, "supply")["supply"])
