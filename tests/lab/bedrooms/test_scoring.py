import numpy as np

from sleep_radar_dsp.sleep.records import Transition, TransitionKind
from sleep_radar_lab.evaluate.bedrooms.homes import diary_nights
from sleep_radar_lab.evaluate.bedrooms.wakings import WakingFigures


def test_events_are_scored_by_the_epochs_around_their_onset():
    stages = np.full(100, 2, np.int8)
    stages[:5] = stages[20:22] = stages[60:75] = 0

    def event(kind, onset_epoch, fired_epoch):
        return Transition(30 * fired_epoch, 0, TransitionKind(kind), 30 * onset_epoch)

    figures = WakingFigures()
    figures.add(
        stages,
        [
            event("fell_asleep", 2, 4),
            event("woke_up", 18, 21),
            event("fell_asleep", 22, 28),
            event("woke_up", 57, 58),
        ],
    )
    assert (figures.real, figures.asleep_in_wake) == ([True, False], [True, False])
    assert (figures.found, figures.found_long) == ([True, False], [False])
    assert figures.delays_s == [30]


def test_a_diarys_sleeps_are_joined_and_its_naps_left_out(tmp_path):
    diary = tmp_path / "diary.csv"
    diary.write_text(
        "start,end\n"
        "1970-01-01T00:00:00,1970-01-01T02:00:00\n"
        "1970-01-01T04:00:00,1970-01-01T07:00:00\n"
        "1970-01-01T14:00:00,1970-01-01T15:00:00\n"
    )
    assert diary_nights(diary) == [(0, 7 * 3600)]
