"""Evidence and advice in plain words, in the user's language and units."""

from homeassistant.const import (
    LIGHT_LUX,
    UnitOfRatio,
    UnitOfSoundPressure,
    UnitOfTemperature,
)
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import (
    TemperatureConverter,
    TemperatureDeltaConverter,
)

from ..bed import Bed
from ..dsp.causes.conditions import Condition
from ..dsp.causes.costs import Cost
from ..dsp.causes.cures import Change
from ..dsp.causes.evidence import Disturber
from ..dsp.health.coughs import CoughTrends
from ..dsp.room import CauseKind, Quantity
from ..languages import Words, words
from .night import source_name

_CHANGE_UNITS: dict[CauseKind, str] = {
    CauseKind.HUMIDITY: UnitOfRatio.PERCENTAGE,
    CauseKind.LIGHT: LIGHT_LUX,
    CauseKind.SOUND: UnitOfSoundPressure.DECIBEL,
}
_LEVEL_UNITS: dict[Quantity, str] = {
    Quantity.CO2: UnitOfRatio.PARTS_PER_MILLION,
    Quantity.HUMIDITY: UnitOfRatio.PERCENTAGE,
    Quantity.SOUND: UnitOfSoundPressure.DECIBEL,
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
    if disturber.kind in _CHANGE_UNITS:
        return round(disturber.change), _CHANGE_UNITS[disturber.kind]
    return None, None


def range_in_users_unit(
    hass: HomeAssistant, condition: Condition
) -> tuple[float, float, str]:
    """Return the two ends of a condition's range, and their unit."""
    if condition.quantity is not Quantity.TEMPERATURE:
        return (
            round(condition.low),
            round(condition.high),
            _LEVEL_UNITS[condition.quantity],
        )
    unit = hass.config.units.temperature_unit
    convert = TemperatureConverter.converter_factory(UnitOfTemperature.CELSIUS, unit)
    return round(convert(condition.low), 1), round(convert(condition.high), 1), unit


def advice_for(
    bed: Bed, disturber: Disturber, language: str, cure: Change | None = None
) -> str | None:
    """Say what a suspect did and what might help, or has, if its evidence passes."""
    if disturber.advice is None:
        return None
    said = words("advice", language)
    change, unit = change_in_users_unit(bed.hass, disturber)
    name = source_name(bed, disturber.source, disturber.name)
    action = "own_cough" if disturber.kind is CauseKind.COUGH else disturber.action
    deed = _entry(said["deeds"], action, "changed").format(
        name=name or _entry(said["subjects"], disturber.kind, "other"),
        by=said["by"].format(amount=_number(said, abs(change)), unit=unit)
        if change
        else "",
        count=disturber.occurrences,
    )
    expected = round(disturber.expected)
    sentences = [
        said["evidence"].format(deed=deed, wakings=disturber.wakings),
        said["chance"].format(expected=expected) if expected else said["no_chance"],
    ]
    if cure is not None:
        day = dt_util.as_local(dt_util.utc_from_timestamp(cure.time_s))
        date = said["date"].format(year=day.year, month=day.month, day=day.day)
        return " ".join([*sentences, said["cured"].format(date=date)])
    if disturber.cost is not None:
        sentences.append(_cost(said, disturber.cost))
    return " ".join([*sentences, _entry(said["remedies"], disturber.advice, "other")])


def condition_advice_for(
    hass: HomeAssistant, condition: Condition, language: str
) -> str:
    """Say which range goes with a sleeper's better nights."""
    said = words("advice", language)
    low, high, unit = range_in_users_unit(hass, condition)
    sentence: str = said["condition"].format(
        minutes=max(round(condition.minutes_gained), 1),
        quantity=said["quantities"][condition.quantity],
        low=_number(said, low),
        high=_number(said, high),
        unit=unit,
    )
    return sentence


def cough_advice_for(coughs: CoughTrends, language: str) -> list[str]:
    """Say what might help with a sleeper's coughs."""
    return [words("advice", language)["remedies"][key] for key in coughs.advice]


def _cost(said: Words, cost: Cost) -> str:
    wakings, minutes = cost.wakings_per_week, cost.minutes_per_week
    template: str = said["cost_with_minutes" if minutes else "cost"]
    digits = 0 if wakings.mean >= 2 else 1
    return template.format(
        wakings=_number(said, round(wakings.mean, digits)),
        low=_number(said, round(wakings.low, digits)),
        high=_number(said, round(wakings.high, digits)),
        minutes=minutes and round(minutes.mean),
    )


def _entry(table: dict[str, str], key: str, fallback: str) -> str:
    return table.get(key, table[fallback])


def _number(said: Words, value: float) -> str:
    return f"{value:g}".replace(".", said["decimal_mark"])
