from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import binomtest

from sleep_radar_dsp.causes.evidence import count_exposures, weigh
from sleep_radar_dsp.causes.records import Onset
from sleep_radar_dsp.room import CauseKind, RoomEvent
from sleep_radar_dsp.sleep.records import Exposure

from ..sleep.bedroom import HOUR, MINUTE, Bedroom

BOILER = Exposure("climate.boiler", CauseKind.CLIMATE, "Boiler", "heating", 9, 7, 1.0)


def test_only_events_in_sleep_count_and_a_burst_counts_once():
    def boiler(time_s):
        return RoomEvent(
            time_s, "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating"
        )

    before_sleep, burst, wakes, while_awake = 20, 1000, HOUR - 5, HOUR + 60
    bed = Bedroom().push(
        *map(boiler, (before_sleep, burst, burst + 5, wakes, while_awake))
    )
    night = bed.lie_still(HOUR).fidget(5 * MINUTE).finish().night
    (exposure,) = night.summary.exposures
    assert (exposure.occurrences, exposure.wakings) == (2, 1)
    assert exposure.expected == pytest.approx(
        2 * 32 / night.summary.total_sleep_s, rel=0.01
    )


def test_nights_add_up_and_the_test_allows_for_the_number_of_suspects():
    halves = [
        replace(BOILER, occurrences=4, wakings=3, expected=0.5, name="Old"),
        replace(BOILER, occurrences=5, wakings=4, expected=0.5),
    ]
    others = [replace(BOILER, source=f"switch.{n}", wakings=1) for n in range(19)]
    boiler, *rest = weigh(halves + others)
    alone = binomtest(7, 9, 1 / 9, alternative="greater").pvalue
    assert boiler.p_value == pytest.approx(20 * alone)
    assert (boiler.name, boiler.occurrences, boiler.wakings) == ("Boiler", 9, 7)
    assert (boiler.passes, boiler.advice) == (True, "climate")
    assert {(other.passes, other.advice) for other in rest} == {(False, None)}


def test_two_coincidences_are_never_enough():
    (boiler,) = weigh([replace(BOILER, occurrences=2, wakings=2, expected=0.001)])
    assert not boiler.passes


@pytest.mark.parametrize(
    ("kind", "action", "advice"),
    [
        (CauseKind.TEMPERATURE, "rose", "too_warm"),
        (CauseKind.TEMPERATURE, "fell", "too_cold"),
        (CauseKind.PARTNER, "snored", "partner_snoring"),
        (CauseKind.PARTNER, "moved", "partner"),
    ],
)
def test_advice_fits_what_happened(kind, action, advice):
    assert weigh([replace(BOILER, kind=kind, action=action)])[0].advice == advice


@pytest.mark.parametrize("earlier_by_s", [0, 90])
def test_chance_is_estimated_fairly_for_a_busy_innocent(earlier_by_s):
    rng = np.random.default_rng(0)
    exposures = []
    for _ in range(300):
        times_s = np.sort(rng.uniform(0, 8 * HOUR, 40))
        events = [RoomEvent(t, "switch.fridge", CauseKind.APPLIANCE) for t in times_s]
        onsets = [Onset(t, earlier_by_s) for t in rng.uniform(0, 8 * HOUR, 8)]
        exposures += count_exposures(events, onsets, lambda _: True, 8 * HOUR)
    (fridge,) = weigh(exposures)
    assert fridge.wakings == pytest.approx(fridge.expected, rel=0.25)
    assert not fridge.passes
