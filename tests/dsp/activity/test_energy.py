import numpy as np
import pytest

from sleep_radar_dsp.activity import energy
from sleep_radar_dsp.activity.energy import shipped_model
from sleep_radar_dsp.activity.logged import with_logged
from sleep_radar_dsp.activity.records import Activity, Body, Stretch, merged, overlaid
from sleep_radar_dsp.errors import InputError

ADULT = Body(40, 70, 170)


def hour_of(activity):
    return shipped_model().typical(activity, 0, 3600)


@pytest.mark.parametrize(
    ("activity", "lowest", "highest"),
    [
        (Activity.SITTING, 0.8, 1.2),
        (Activity.WALKING, 2.5, 4),
        (Activity.CYCLING, 3.5, 7),
        (Activity.STAIRS, 5, 9),
        (Activity.RUNNING, 7.5, 12),
    ],
)
def test_an_hour_takes_a_plausible_number_of_mets(activity, lowest, highest):
    assert lowest < shipped_model().kcal(hour_of(activity), ADULT) / 70 < highest


@pytest.mark.parametrize("count_g", [1.25, 1.85])
def test_running_at_8_km_h_takes_about_50_kcal_in_5_min_at_any_bounce(count_g):
    run = Stretch(0, 300, Activity.RUNNING, 300 * count_g)
    assert shipped_model().kcal(run, ADULT) == pytest.approx(48.4, rel=0.15)


def test_coefficients_without_a_count_power_stay_linear(tmp_path, monkeypatch):
    with np.load(energy.MODEL_PATH) as shipped:
        names = ("resting", "moving", "k", "typical_count_g")
        np.savez(tmp_path / "own.npz", **{name: shipped[name] for name in names})
    monkeypatch.setattr(energy, "MODEL_PATH", tmp_path / "own.npz")
    own = shipped_model.__wrapped__()
    slow, fast = (Stretch(0, 60, Activity.WALKING, count) for count in (10, 20))
    assert own.active_kcal(fast, ADULT) == pytest.approx(
        2 * own.active_kcal(slow, ADULT)
    )


def test_sensor_noise_at_rest_adds_no_active_energy():
    day = Stretch(0, 86400, Activity.SITTING, count_g_s=0.015 * 86400)
    assert shipped_model().active_kcal(day, ADULT) == 0


def test_a_heavier_body_pays_more_and_a_child_never_less_than_nothing():
    model, walk = shipped_model(), hour_of(Activity.WALKING)
    heavy, child = (model.active_kcal(walk, Body(weight_kg=kg)) for kg in (100, 12))
    assert heavy > 1.3 * model.active_kcal(walk, ADULT)
    assert child >= 0
    assert model.kcal(walk, Body()) == model.kcal(walk, ADULT)


@pytest.mark.parametrize("body", [{"weight_kg": float("nan")}, {"height_cm": 1.8}])
def test_an_impossible_body_is_refused(body):
    with pytest.raises(InputError, match=next(iter(body))):
        Body(**body)


def test_overlaying_shares_counts_out_and_merging_adds_them_up():
    walk, sit = (
        Stretch(0, 100, Activity.WALKING, 20),
        Stretch(25, 50, Activity.SITTING, 0),
    )
    assert [s.count_g_s for s in overlaid([walk], [sit])] == [5, 0, 10]
    assert merged(overlaid([walk], [Stretch(25, 50, Activity.WALKING, 5)])) == [walk]


def test_a_logged_activity_keeps_the_sensed_intensity_and_fills_the_rest():
    model = shipped_model()
    sensed = [
        Stretch(0, 200, Activity.WALKING, 40),
        Stretch(200, 300, Activity.LYING, 1),
    ]
    walk, ride = merged(
        with_logged(sensed, [Stretch(100, 400, Activity.CYCLING, 0)], model)
    )
    assert (walk.end_s, ride.activity, ride.end_s) == (100, Activity.CYCLING, 400)
    usual_g = model.typical_count_g[Activity.CYCLING]
    assert ride.count_g_s == pytest.approx(20 + 200 * usual_g)
