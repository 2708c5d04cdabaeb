"""Numeric states in the engine's units."""

import math

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    LIGHT_LUX,
    UnitOfPower,
    UnitOfSoundPressure,
    UnitOfTemperature,
)
from homeassistant.core import State
from homeassistant.util.unit_conversion import PowerConverter, TemperatureConverter

from ...dsp.room import Quantity

QUANTITIES: dict[str | None, Quantity] = {
    SensorDeviceClass.ILLUMINANCE: Quantity.LIGHT,
    SensorDeviceClass.SOUND_PRESSURE: Quantity.SOUND,
    SensorDeviceClass.HUMIDITY: Quantity.HUMIDITY,
}
# Home-made sensors often have a unit and no device class.
QUANTITIES_BY_UNIT: dict[str | None, Quantity] = {
    LIGHT_LUX: Quantity.LIGHT,
    **dict.fromkeys(UnitOfSoundPressure, Quantity.SOUND),
    **dict.fromkeys(TemperatureConverter.VALID_UNITS, Quantity.TEMPERATURE),
    **dict.fromkeys(PowerConverter.VALID_UNITS, Quantity.POWER),
}


def unit_of(state: State) -> str | None:
    """Return a state's unit."""
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    return unit if isinstance(unit, str) else None


def number_of(state: State) -> float | None:
    """Return a state's value, if it is a finite number."""
    try:
        value = float(state.state)
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def quantity_of(state: State) -> Quantity:
    """Return what a sensor measures."""
    return QUANTITIES_BY_UNIT.get(unit_of(state)) or QUANTITIES.get(
        state.attributes.get(ATTR_DEVICE_CLASS), Quantity.OTHER
    )


def level_of(state: State) -> float | None:
    """Return a sensor's value in the unit of its quantity."""
    value, unit = number_of(state), unit_of(state)
    if value is None:
        return None
    if unit in TemperatureConverter.VALID_UNITS:
        return TemperatureConverter.convert(value, unit, UnitOfTemperature.CELSIUS)
    if unit in PowerConverter.VALID_UNITS:
        return PowerConverter.convert(value, unit, UnitOfPower.WATT)
    return value
