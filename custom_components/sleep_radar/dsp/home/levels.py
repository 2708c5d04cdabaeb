"""Numeric states in the engine's units."""

from ..room import Quantity

_WATTS = {"mW": 1e-3, "W": 1.0, "kW": 1e3, "MW": 1e6, "BTU/h": 0.29307107}
METRES = {"mm": 1e-3, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048, "yd": 0.9144}
# Home-made sensors often have a unit and no device class.
_BY_UNIT: dict[str | None, Quantity] = {
    "lx": Quantity.LIGHT,
    **dict.fromkeys(("dB", "dBA"), Quantity.SOUND),
    **dict.fromkeys(("°C", "°F", "K"), Quantity.TEMPERATURE),
    **dict.fromkeys(_WATTS, Quantity.POWER),
}
_BY_CLASS: dict[str | None, Quantity] = {
    "carbon_dioxide": Quantity.CO2,
    "humidity": Quantity.HUMIDITY,
    "illuminance": Quantity.LIGHT,
    "power": Quantity.POWER,
    "sound_pressure": Quantity.SOUND,
    "temperature": Quantity.TEMPERATURE,
}
DEVICE_CLASSES = {quantity: name for name, quantity in _BY_CLASS.items()}
# No bedroom is this warm in °C, and hardly any is this cold in °F.
_FAHRENHEIT_FROM = 45


def quantity_of(unit: str | None, device_class: str | None) -> Quantity:
    """Return what a sensor measures."""
    if device_class == "signal_strength":
        return Quantity.OTHER
    return _BY_UNIT.get(unit) or _BY_CLASS.get(device_class, Quantity.OTHER)


def level_of(value: float, unit: str | None, quantity: Quantity) -> float:
    """Return a value in the unit of its quantity."""
    if quantity is Quantity.TEMPERATURE:
        if unit == "°F" or (unit is None and value > _FAHRENHEIT_FROM):
            return (value - 32) / 1.8
        return value - 273.15 if unit == "K" else value
    return value * _WATTS.get(unit or "", 1.0)
