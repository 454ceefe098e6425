"""Nothing of one person's reaches a message or a table, whichever column it is in."""

import numpy as np
import pytest

from bloodcast.base import notes
from bloodcast.base.errors import InputError

SURNAMES = ["Quenby", "Zabrowski", "山田", "Xanthe", "Öztürk", "Vimla"]


@pytest.fixture(scope="module")
def people(simulated):
    rows = simulated[2020].iloc[::4].reset_index(drop=True)
    number = rows["donor_id"].factorize()[0]
    letters = ["".join(chr(97 + int(digit)) for digit in f"{n:03}") for n in number]
    name = [f"{SURNAMES[n % 6]} {own}" for n, own in zip(number, letters, strict=True)]
    email, address = [f"{own}@example.org" for own in letters], [f"{n + 1} Quince Lane" for n in number]
    return rows.assign(status="Accepted", name=name, email=email, address=address)


def everything_shown(register_of, rows, **settings):
    with notes.collected() as said:
        try:
            register = register_of(rows, **settings)
            shown = register.record_counts.to_csv() + register.moves.to_csv() + register.quality.to_csv()
        except InputError as error:
            shown = str(error)
    return shown + "".join(note.text + note.text_ja for note in said)


@pytest.mark.parametrize("seed", range(20))
def test_personal_values_in_random_columns_are_never_shown(register_of, people, seed):
    rng, rows = np.random.default_rng(seed), people.copy()
    personal = ["donor_id", "birth_date", "name", "email", "address"]
    one_donor = rows["donor_id"] == rows["donor_id"].mode()[0]
    chosen = [one_donor, *(rng.random(len(rows)) < share for share in (0.005, 0.04, 0.5, 1))][rng.integers(5)]
    if seed % 4:
        for target in rng.choice(["sex", "type", "region", "region", "status", "donation_date"], rng.integers(1, 3)):
            rows.loc[chosen, target] = people.loc[chosen, rng.choice(personal)]
    else:
        rows.loc[chosen] = np.roll(rows[chosen].to_numpy(), rng.integers(1, rows.shape[1]), axis=1)
    headerless = seed % 5 == 0
    order = rng.permutation(rows.columns)
    content = rows[order].to_csv(index=False, header=not headerless).encode()
    positions = {name: f"column {list(order).index(name) + 1}" for name in people.columns[:6]}
    shown = everything_shown(register_of, content, columns=positions if seed % 10 == 0 else {}, max_set_aside=1)
    assert not [value for name in personal for value in people[name].unique() if value in shown]


def test_a_first_row_without_figures_is_not_taken_for_headers(register_of, people):
    rows = people[["name", "sex", "birth_date", "donation_date", "type"]].copy()
    rows.loc[0, ["birth_date", "donation_date"]] = "lost", "pending"
    shown = everything_shown(register_of, rows.to_csv(index=False, header=False).encode())
    assert "headers: [" in shown and rows["name"][0] not in shown


@pytest.mark.parametrize("column", ["region", "sex"])
@pytest.mark.parametrize("value", ["05/03/1980", "4711081542", "made.up@example.org"])
def test_a_date_id_or_address_filled_down_many_rows_is_not_shown(register_of, people, column, value):
    shown = everything_shown(register_of, people.assign(**{column: people[column].mask(people.index < 20, value)}))
    assert value not in shown and "a.csv, row 2" in shown


def test_a_record_that_was_taken_for_headers_before_is_not_quoted(register_of, people):
    content = people.to_csv(index=False, header=False).encode()
    positions = {name: f"column {number}" for number, name in enumerate(people.columns[:6], 1)}
    shown = everything_shown(register_of, content, columns=positions, header_rows=1)
    shown += everything_shown(register_of, people[1:].set_axis(people.iloc[0], axis=1).to_parquet(), columns=positions)
    assert shown.count("No row of headers") == 2 and people["name"][0] not in shown


def test_a_slip_in_the_regions_loses_no_donation_and_a_small_region_can_be_named(register_of, people, warnings):
    rows = people.assign(region=people["region"].mask(people.index == 7, "Islay"))
    counts = register_of(rows).record_counts
    assert counts["donations"].sum() == len(rows) and "Islay" not in set(counts["region"])
    (warning,) = warnings()
    assert "a.csv, row 9" in warning and "values.region" in warning
    assert "Islay" in set(register_of(rows, values={"region": {"Islay": "Islay"}}).record_counts["region"])


def test_codes_that_many_share_are_quoted_even_beside_a_slip(register_of, people):
    rows = people.assign(type=people["type"].replace({"wb400": "E0311V00", "plasma": "PLASMAF"}))
    rows.loc[3, "type"] = "Made Up"
    shown = everything_shown(register_of, rows)
    assert '{type: {"E0311V00": ..., "PLASMAF": ...}}' in shown and "first in row 5" in shown and "Made" not in shown


def test_common_names_in_a_column_of_names_are_not_taken_for_codes(register_of, people):
    surnames = people["name"].mask(people.index % 2 == 0, people["name"].str.split().str[0])
    shown = everything_shown(register_of, people.assign(type=surnames))
    assert "names the right column" in shown and not any(name in shown for name in SURNAMES)
