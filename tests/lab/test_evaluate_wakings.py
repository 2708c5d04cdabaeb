import pytest

from sleep_radar_lab.cli import main
from sleep_radar_lab.evaluate.radar.presence import couple_room
from sleep_radar_lab.evaluate.wakings import FIRST_SEED
from sleep_radar_lab.evaluate.wakings.controls import count_conditions, count_verdicts
from sleep_radar_lab.evaluate.wakings.disturbers import (
    count_moved_passes,
    count_own_doings_blamed,
    measure_disturbers,
)
from sleep_radar_lab.evaluate.wakings.events import (
    eventful_couple,
    eventful_night,
    measure_events,
)
from sleep_radar_lab.evaluate.wakings.homes import count_moved_home_passes, home_nights
from sleep_radar_lab.evaluate.wakings.nights import somnofy_nights, walch_nights

pytestmark = pytest.mark.slow


def seeds(count):
    return range(FIRST_SEED, FIRST_SEED + count)


@pytest.fixture(scope="module", params=[walch_nights, somnofy_nights])
def nights(request, data_dir):
    return request.param(data_dir)


def test_a_planted_disturber_is_found_and_named(nights):
    figures = measure_disturbers(nights, seeds(20))
    assert figures.found >= 18
    assert figures.innocent_accused <= 1
    assert figures.likely_right >= 0.9 * figures.likely > 0
    assert figures.named >= 0.25 * figures.caused


def test_nothing_passes_in_other_nights(nights):
    assert count_moved_passes(nights, seeds(20)) <= 1


def test_the_sleepers_own_doings_are_never_blamed(nights):
    assert count_own_doings_blamed(nights, seeds(6)) == 0
    assert count_own_doings_blamed(nights, seeds(12), recognised=False) <= 4


def test_only_a_cure_that_worked_has_helped(nights):
    assert count_verdicts(nights, seeds(10), cured=True)["helped"] >= 8
    assert count_verdicts(nights, seeds(20), cured=False)["helped"] <= 1


def test_only_a_condition_that_matters_is_named(nights):
    assert count_conditions(nights, seeds(200), planted=False) <= 10
    assert count_conditions(nights, seeds(100), planted=True) >= 35


def test_a_real_homes_devices_do_not_pass_in_other_nights(data_dir):
    nights = home_nights(data_dir, "somnofy")
    assert any(night.evidence.suspects for night in nights)
    assert count_moved_home_passes(nights, seeds(40)) <= 2


def test_wakings_and_exits_fire_once_in_time_with_their_causes():
    figures = measure_events(map(eventful_night, seeds(3)))
    for score, limit_s in ((figures.woke_up, 45), (figures.left_bed, 15)):
        assert (len(score.delays_s), score.extra) == (score.due, 0)
        assert max(score.delays_s) <= limit_s
    assert figures.right_causes >= 0.85 * figures.caused > 0
    assert figures.right_unknowns == figures.uncaused > 0


def test_a_couples_events_mostly_fire_once_and_for_the_right_sleeper():
    figures = measure_events(map(eventful_couple, seeds(4)))
    for score in (figures.woke_up, figures.left_bed):
        assert len(score.delays_s) >= 0.85 * score.due
        assert score.extra <= 0.15 * score.due
    assert figures.right_causes >= 0.8 * figures.caused


def test_an_exit_fires_although_the_duvet_passed_for_the_sleeper_a_while():
    score = measure_events(map(couple_room, (2030, 6071))).left_bed
    assert (len(score.delays_s), score.due, score.extra) == (4, 4, 0)


def test_the_command_labels_its_figures(capsys):
    assert main(["evaluate", "wakings", "--nights", "1", "--households", "0"]) == 0
    assert "simulated echoes" in capsys.readouterr().out
