import csv
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.activity.records import Activity
from sleep_radar_dsp.errors import InputError
from sleep_radar_lab.cli import main
from sleep_radar_lab.health.energy_table import read_measurements

HEADER = (
    "measurement,kcal,activity,duration_s,count_g_s,age_years,weight_kg,height_cm,sex"
)
RESTING = [0.1, -0.004, 0.008, 0.004, 0.1]
K = {"sitting": 0.5, "walking": 1, "stairs": 2.2, "running": 0.9, "cycling": 3.4}


def write_study(path, moving, noise=0.0, people=150):
    rng = np.random.default_rng(0)
    with path.open("w", newline="") as file:
        file.write(HEADER + "\n")
        for person in range(people):
            age, weight, height = rng.uniform([18, 50, 150], [80, 110, 200])
            sex = rng.choice([-0.5, 0.5])
            minutes = rng.uniform(0, 60, len(K))
            counts = minutes * rng.uniform(0.02, 0.4, len(K))
            kcal = minutes.sum() * np.dot(RESTING, [1, age, weight, height, sex])
            kcal += np.dot(moving, [1, weight - 70]) * np.dot(list(K.values()), counts)
            kcal *= rng.normal(1, noise)
            body = [age, weight, height, "male" if sex > 0 else "female"]
            csv.writer(file).writerows(
                [person, kcal, name, 60 * length, 60 * count, *body]
                for name, length, count in zip(K, minutes, counts, strict=True)
            )
    return path


def train(study):
    output = study.with_suffix(".npz")
    assert main(["train", "energy", str(study), "--output", str(output)]) == 0
    with np.load(output) as arrays:
        k = dict(zip(Activity, arrays["k"], strict=True))
        return arrays["resting"], arrays["moving"], {name: k[name] for name in K}


@pytest.mark.parametrize("moving", [(8, 0), (8, 0.11)])
def test_known_coefficients_are_recovered(tmp_path, capsys, moving):
    resting, found_moving, k = train(write_study(tmp_path / "study.csv", moving))
    assert resting == pytest.approx(RESTING, abs=1e-4)
    assert found_moving == pytest.approx(moving, abs=1e-3)
    assert k == pytest.approx(K, abs=1e-3)
    assert "R² 1.0000 on 150 measured totals" in capsys.readouterr().out


def test_k_is_found_in_noisy_totals(tmp_path):
    *_, k = train(write_study(tmp_path / "study.csv", (8, 0.11), noise=0.02))
    assert k == pytest.approx(K, rel=0.15, abs=0.1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("measurement,kcal\n", "no column 'activity'"),
        (HEADER, "no measurements"),
        (f"{HEADER}\n1,nan,walking,60,9", "line 2: kcal"),
        (f"{HEADER}\n1,5,flying,60,9", "line 2: 'flying'"),
        (f"{HEADER}\n1,5,walking,60,9,,,,F", "line 2: sex must be"),
        (f"{HEADER}\n1,5,cycling,60,9", "need some walking"),
        (f"{HEADER}\n1,5,walking,60,9", "more than 1 measurements"),
    ],
)
def test_bad_tables_name_their_fault(tmp_path, capsys, text, cause):
    (tmp_path / "bad.csv").write_text(text)
    assert main(["train", "energy", str(tmp_path / "bad.csv")]) == 2
    assert cause in capsys.readouterr().err


CELL = st.sampled_from(["walking", "60", "", "-1", "1e999", '"']) | st.text(max_size=3)


@given(st.lists(st.lists(CELL, max_size=11).map(",".join), max_size=3))
def test_any_table_is_read_or_refused(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("\n".join([HEADER, *rows]))
    with suppress(InputError):
        assert all(item.kcal >= 0 for item in read_measurements(path))


def test_a_table_from_a_german_spreadsheet_is_read_alike(tmp_path):
    (tmp_path / "plain.csv").write_text(f"{HEADER}\n1,212.5,walking,1800,520.25\n")
    saved = f"Study\n\n{HEADER.upper().replace(',', ';')}\n1;212,5;Walking;1800;520,25\n;;;;\n"
    (tmp_path / "saved.csv").write_text(saved, encoding="utf-16")
    (measurement,) = read_measurements(tmp_path / "saved.csv")
    assert [measurement] == read_measurements(tmp_path / "plain.csv")
    assert measurement.kcal == 212.5
