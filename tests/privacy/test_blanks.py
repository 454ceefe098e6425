from itertools import product

import numpy as np
import pandas as pd
import pytest
from curious_reader import covering, given_away

from bloodcast.base import notes
from bloodcast.base.frames import with_totals
from bloodcast.base.tables import Balance, Counted, Estimated, Hidden, ResultTable, columns
from bloodcast.base.terms import ALL, SEXES
from bloodcast.blood.tables import ANCHORS, DEMAND, TRANSITIONS
from bloodcast.privacy.blanks import suppress
from bloodcast.runner.editions import stages as editions
from bloodcast.stages import TABLES


def blanked(table, keys, *rules):
    return suppress(table, ResultTable("t", columns(keys), (), sensitive=rules), 5, hidden=None)


@pytest.mark.parametrize("table", [*TABLES, *editions.TABLES], ids=lambda table: table.name)
def test_every_result_table_says_what_is_sensitive(table):
    assert table.sensitive is not None, "give it `sensitive`: docs/development.md, 'A table'"
    for rule in table.sensitive:
        assert set(rule.columns) <= set(table.columns)
        assert not isinstance(rule, Hidden) or not rule.models or "model" in table.keys


def test_a_table_that_has_not_said_is_not_written():
    with pytest.raises(ValueError, match="does not declare"):
        suppress(pd.DataFrame({"year": [2020]}), ResultTable("t", ("year",), ()), 5, hidden=None)


def test_a_small_forecast_takes_the_corners_of_one_rectangle_and_no_total():
    table = pd.DataFrame(product(SEXES, "abc"), columns=["sex", "region"]).assign(n=[2.7, 90, 40, 30, 80, 50])
    table = with_totals(table, ["sex", "region"], ["n"]).assign(rate=0.1)
    found = blanked(table, "sex region", Estimated(("n", "rate")))
    assert list(found.index[found["n"].isna()]) == list(found.index[found["rate"].isna()]) == [0, 2, 3, 5]


def test_shares_are_blank_with_their_count_and_where_they_were_borrowed():
    table = pd.DataFrame(product("xyz", "abc"), columns=["from", "to"]).assign(n=[3, 17, 80, 0, 0, 0, 10, 10, 20])
    table["p"] = [0.03, 0.17, 0.8, 0.1, 0.2, 0.7, 0.25, 0.25, 0.5]
    found = blanked(table, "from to", Counted(("n",), over=("to",), share="p"))
    assert list(found.index[found["n"].isna()]) == [0, 1]
    assert list(found.index[found["p"].isna()]) == [0, 1, 3, 4, 5]


@pytest.mark.parametrize("seed", range(8))
def test_no_move_of_donors_follows_from_the_probabilities_and_the_population(seed):
    rng, keys, states = np.random.default_rng(seed), ["region", "from", "to"], ["none", "wb400_once", "mixed"]
    finest = pd.DataFrame(product(["north", "south"], states, states), columns=keys)
    finest["donors"] = rng.poisson(4, len(finest)) * (rng.random(len(finest)) < 0.5)
    finest.loc[(finest["from"] == "none") & (finest["to"] == "none"), "donors"] = rng.integers(400, 500, 2)
    table = with_totals(finest, ["region"], ["donors"]).assign(sex="male", age=20)
    table["probability"] = table["donors"] / table.groupby(["region", "from"])["donors"].transform("sum")
    found = suppress(table, TRANSITIONS, 5, hidden=None)

    sizes = (
        (found["donors"] / found["probability"]).groupby([found["region"], found["from"]]).max().reset_index(name="n")
    )
    people = table.groupby("region", as_index=False)["donors"].sum()
    sums = np.vstack([covering(rows, finest, keys) for rows in (found, sizes, people)])
    shown, truth = np.concatenate([found["donors"], sizes["n"], people["donors"]]), finest["donors"].to_numpy()
    shown[sums @ truth == 0] = 0
    assert given_away(sums, shown, truth, 5) == []


def test_a_count_that_the_population_gives_away_is_blank_with_a_warning():
    table = pd.DataFrame({"region": ALL, "sex": "male", "age": 20, "from": "none", "to": ["none"], "donors": 3})
    with notes.collected() as said:
        found = suppress(table.assign(probability=1.0), TRANSITIONS, 5, hidden=None)
    assert found["donors"].isna().all() and [note.level for note in said] == ["warning"]


@pytest.mark.parametrize("seed", range(3))
def test_a_ledger_is_safe_against_its_balances_within_and_between_years(seed):
    rng, keys, flows = np.random.default_rng(seed), ["year", "region", "sex"], ["first_time", "returned", "kept"]
    rows, last = [], {}
    for year, *group in product(range(2018, 2021), "ab", SEXES):
        before = last.get(tuple(group), 30)
        new, back, kept = rng.poisson(8), rng.poisson(4), rng.binomial(before, 0.8)
        last[tuple(group)] = new + back + kept
        rows.append((year, *group, new + back + kept, new, back, kept, before - kept))
    counts = ["donors", *flows, "lapsed"]
    finest = pd.DataFrame(rows, columns=[*keys, *counts])
    table = with_totals(finest, ["region", "sex"], counts)
    balances = Balance("donors", tuple(flows)), Balance("donors", ("kept", "lapsed"), year_before=True)
    found = blanked(table, "year region sex", Counted(tuple(counts), balances=balances))

    # The unknowns are the three flows and the lapsed. The yearly balance is a sum that is known to be zero.
    now, before = covering(table, finest, keys), covering(table.assign(year=table["year"] - 1), finest, keys)
    later = (table["year"] > 2018).to_numpy()
    balance = (np.kron([0, 0, 1, 1], now) - np.kron([1, 1, 1, 0], before))[later]
    sums = np.vstack([np.kron([1, 1, 1, 0], now), np.kron(np.eye(4), now), balance])
    shown = np.append(found[counts].to_numpy(float).T, np.zeros(len(balance)))
    assert given_away(sums, shown, finest[counts[1:]].to_numpy().T.ravel(), 5) == []
    assert found[(found["region"] == ALL) & (found["sex"] == ALL)]["donors"].notna().all()


def test_notes_quote_no_small_count_nor_a_share_that_would_give_it():
    def said(lost, share):
        values = {"lost": lost, "share": share, "file": "a.csv", "low": 18, "high": 69}
        return notes.worded("warning", "supply.outside_ages", **values)

    with notes.hiding(5):
        assert said(3, 0.003) == said(1, 0.001) and said(3, 0.3) == said(1, 0.1)
        assert "<5" in said(3, 0.003).text_ja and "≈1,230 " in said(1234, 0.2).text
    assert "3 donations" in said(3, 0.003).text


def test_anchored_need_shows_no_small_type_in_any_table():
    given = pd.DataFrame({"type": ["wb400", "platelet", "plasma"], "given": [434.0, 3, 135]})
    need = given.rename(columns={"given": "donations"}).assign(method="observed", variant="base", year=2021)
    need.loc[3] = ["all", 572, "observed", "base", 2021]
    for table, declared, column in ((given, ANCHORS, "given"), (need, DEMAND, "donations")):
        shown = suppress(table, declared, 10, lambda _: pd.DataFrame())
        assert set(shown.loc[shown[column].isna(), "type"]) == {"platelet", "plasma"}
