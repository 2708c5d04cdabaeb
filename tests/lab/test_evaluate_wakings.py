import pytest

from sleep_radar_lab.cli import main
from sleep_radar_lab.evaluate.wakings import FIRST_SEED
from sleep_radar_lab.evaluate.wakings.events import (
    eventful_couple,
    eventful_night,
    measure_events,
)
from sleep_radar_lab.evaluate.wakings.evidence import measure_evidence

pytestmark = pytest.mark.slow


def test_wakings_and_exits_fire_once_in_time_with_their_causes():
    figures = measure_events(map(eventful_night, range(FIRST_SEED, FIRST_SEED + 4)))
    for score, limit_s in ((figures.woke_up, 45), (figures.left_bed, 15)):
        assert (len(score.delays_s), score.extra) == (score.due, 0)
        assert max(score.delays_s) <= limit_s
    assert figures.right_causes >= 0.85 * figures.caused > 0
    assert figures.right_unknowns == figures.uncaused > 0


def test_a_couples_events_mostly_fire_once_and_for_the_right_sleeper():
    figures = measure_events(map(eventful_couple, range(FIRST_SEED, FIRST_SEED + 6)))
    for score in (figures.woke_up, figures.left_bed):
        assert len(score.delays_s) >= 0.85 * score.due
        assert score.extra <= 0.15 * score.due
    assert figures.right_causes >= 0.8 * figures.caused


def test_a_month_convicts_both_disturbers_and_no_innocent():
    figures = measure_evidence(range(FIRST_SEED, FIRST_SEED + 4))
    assert (figures.both_found, figures.innocent_accused) == (4, 0)


def test_the_command_labels_its_figures(capsys):
    assert main(["evaluate", "wakings", "--nights", "1", "--households", "0"]) == 0
    assert "simulated echoes" in capsys.readouterr().out
