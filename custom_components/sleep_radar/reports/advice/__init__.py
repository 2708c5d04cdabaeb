"""Evidence and advice in plain words, in the user's language and units."""

from homeassistant.const import (
    LIGHT_LUX,
    UnitOfRatio,
    UnitOfSoundPressure,
    UnitOfTemperature,
)
from homeassistant.core import HomeAssistant
from homeassistant.util.unit_conversion import TemperatureDeltaConverter

from ...bed import Bed
from ...dsp.causes.evidence import Disturber
from ...dsp.health.coughs import CoughTrends
from ...dsp.room import CauseKind
from ..night import source_name
from .de import GERMAN
from .en import ENGLISH
from .wording import Wording

_WORDINGS = {"de": GERMAN, "en": ENGLISH}
_UNITS: dict[CauseKind, str] = {
    CauseKind.HUMIDITY: UnitOfRatio.PERCENTAGE,
    CauseKind.LIGHT: LIGHT_LUX,
    CauseKind.SOUND: UnitOfSoundPressure.DECIBEL,
}


def change_in_users_unit(
    hass: HomeAssistant, disturber: Disturber
) -> tuple[float | None, str | None]:
    """Return a suspect's mean change in level, and its unit, if it has both."""
    if disturber.change is None:
        return None, None
    if disturber.kind is CauseKind.TEMPERATURE:
        # A difference, so 2 °C is 3.6 °F and not 35.6.
        unit = hass.config.units.temperature_unit
        change = TemperatureDeltaConverter.convert(
            disturber.change, UnitOfTemperature.CELSIUS, unit
        )
        return round(change, 1), unit
    if disturber.kind in _UNITS:
        return round(disturber.change), _UNITS[disturber.kind]
    return None, None


def advice_for(bed: Bed, disturber: Disturber, language: str) -> str | None:
    """Say what a suspect did and what might help, if the evidence against it passes."""
    if disturber.advice is None:
        return None
    wording = _wording(language)
    change, unit = change_in_users_unit(bed.hass, disturber)
    amount = f"{abs(change or 0):g}".replace(".", wording.decimal_mark)
    name = source_name(bed, disturber.source, disturber.name)
    action = "own_cough" if disturber.kind is CauseKind.COUGH else disturber.action
    deed = wording.deeds.get(action, wording.deeds["changed"]).format(
        name=name or wording.subjects.get(disturber.kind, wording.subjects["other"]),
        by=wording.by.format(amount=amount, unit=unit) if change else "",
        count=disturber.occurrences,
    )
    expected = round(disturber.expected)
    return " ".join(
        (
            wording.evidence.format(deed=deed, wakings=disturber.wakings),
            wording.chance.format(expected=expected) if expected else wording.no_chance,
            wording.remedies.get(disturber.advice, wording.remedies["other"]),
        )
    )


def cough_advice_for(coughs: CoughTrends, language: str) -> list[str]:
    """Say what might help with a sleeper's coughs."""
    return [_wording(language).remedies[key] for key in coughs.advice]


def _wording(language: str) -> Wording:
    return _WORDINGS.get(language.partition("-")[0], ENGLISH)
