from dataclasses import replace

import pytest
from scipy.stats import binomtest

from sleep_radar_dsp.causes.evidence import weigh
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.records import Exposure

BOILER = Exposure("climate.boiler", CauseKind.CLIMATE, "Boiler", "heating", 9, 7, 1.0)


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
