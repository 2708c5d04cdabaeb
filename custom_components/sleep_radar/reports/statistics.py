"""Long-term statistics: one point a night, at the hour in which the night ended."""

from importlib import import_module
from types import ModuleType

from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations

from ..bed import Bed
from ..bed.devices import async_entity_id
from ..bed.nights import Revision
from ..const import DOMAIN, LOGGER
from ..dsp.durations import HOUR_S
from .figures import FIGURES

# The recorder compiles statistics of these live sensors by itself.
_MEASURED_KEYS = ("breathing_rate", "heart_rate")


def statistic_id(sleeper_id: str, key: str) -> str:
    """Return the id of one of a sleeper's nightly figures."""
    return f"{DOMAIN}:{sleeper_id}_{key}"


async def async_keep_statistics(bed: Bed) -> CALLBACK_TYPE:
    """Have the statistics follow a bed's nights, until the returned function is called."""
    if (recorder := await _async_recorder(bed.hass)) is None:
        return lambda: None
    stop = bed.nights.revisions.async_listen(
        lambda revision: _async_restate(bed.hass, recorder, revision)
    )
    # A crash or reload may have cut off last night's.
    for sleeper in bed.sleepers:
        bed.nights.async_repeat_last(sleeper)
    return stop


async def async_clear_statistics(hass: HomeAssistant, sleeper_id: str) -> None:
    """Erase all of a sleeper's statistics."""
    ids = [*_nightly_ids(sleeper_id), *_measured_ids(hass, sleeper_id)]
    if (recorder := await _async_recorder(hass)) is not None:
        recorder.async_clear(hass, ids)


async def _async_recorder(hass: HomeAssistant) -> ModuleType | None:
    if "recorder" not in hass.config.components:
        return None
    try:
        return await hass.async_add_import_executor_job(
            import_module, ".recorder", __package__
        )
    except Exception:  # noqa: BLE001
        LOGGER.exception("This release's recorder cannot be given sleep statistics")
        return None


@callback
def _async_restate(
    hass: HomeAssistant, recorder: ModuleType, revision: Revision
) -> None:
    sleeper, since_s, until_s = revision.sleeper, revision.since_s, revision.until_s
    # A nightly point from before `since_s`, even in its hour, is the previous night's.
    recorder.async_erase(hass, _nightly_ids(sleeper.id), since_s, until_s)
    if revision.erased_s is not None:
        first_s, last_s = revision.erased_s
        measured_ids = _measured_ids(hass, sleeper.id)
        recorder.async_erase(hass, measured_ids, _hour_of(first_s), last_s)
    names = async_get_cached_translations(hass, hass.config.language, "entity", DOMAIN)
    for key, figure in FIGURES.items():
        points = {
            _hour_of(summary.end_s): value
            for summary in revision.nights
            if (value := figure.of(summary)) is not None
        }
        if points:
            name = names.get(f"component.{DOMAIN}.entity.sensor.{key}.name", key)
            recorder.async_add(
                hass,
                statistic_id(sleeper.id, key),
                f"{sleeper.name} {name}",
                figure.unit,
                points,
            )


def _hour_of(time_s: float) -> float:
    # In UTC: the recorder refuses the local hours of a half-hour zone.
    return time_s // HOUR_S * HOUR_S


def _nightly_ids(sleeper_id: str) -> list[str]:
    return [statistic_id(sleeper_id, key) for key in FIGURES]


def _measured_ids(hass: HomeAssistant, sleeper_id: str) -> list[str]:
    found = (
        async_entity_id(hass, sleeper_id, Platform.SENSOR, key)
        for key in _MEASURED_KEYS
    )
    return [entity_id for entity_id in found if entity_id is not None]
