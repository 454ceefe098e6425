import golden_master
import pytest
from studies import STUDIES


@pytest.mark.parametrize("name", STUDIES)
def test_every_result_table_is_as_pinned(built, name, request):
    tables = golden_master.results_of(built(name))
    if request.config.getoption("--renew-golden"):
        print(*golden_master.differences(name, tables), sep="\n")
        golden_master.renew(name, tables)
    assert golden_master.differences(name, tables) == []
