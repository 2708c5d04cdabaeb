"""Long-term statistics: one point a night, at the hour in which the night ended."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import override

from homeassistant.components.recorder.core import Recorder
from homeassistant.components.recorder.db_schema import Statistics, StatisticsShortTerm
from homeassistant.components.recorder.models import (
    StatisticData,
    StatisticMeanType,
    StatisticMetaData,
)
from homeassistant.components.recorder.statistics import async_add_external_statistics
from homeassistant.components.recorder.tasks import RecorderTask
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.recorder import get_instance, session_scope
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import DurationConverter

from ..common.sleeper import Sleeper
from ..const import DOMAIN
from ..dsp.sleep.records import Summary
from .figures import FIGURES

_HOUR_S = 3600
# The recorder compiles statistics of these live sensors by itself.
_MEASURED_KEYS = ("breathing_rate", "heart_rate")


def statistic_id(sleeper_id: str, key: str) -> str:
    """Return the id of one of a sleeper's nightly figures."""
    return f"{DOMAIN}:{sleeper_id}_{key}"


@callback
def async_add_statistics(
    hass: HomeAssistant, sleeper: Sleeper, summaries: Sequence[Summary]
) -> None:
    """Record the figures of main sleeps, and not of naps, which would skew them."""
    if "recorder" not in hass.config.components:
        return
    names = async_get_cached_translations(hass, hass.config.language, "entity", DOMAIN)
    for key, figure in FIGURES.items():
        points = [
            StatisticData(
                start=dt_util.utc_from_timestamp(_hour_of(summary.end_s)),
                mean=value,
                min=value,
                max=value,
            )
            for summary in summaries
            if (value := figure.of(summary)) is not None
        ]
        if not points:
            continue
        name = names.get(f"component.{DOMAIN}.entity.sensor.{key}.name", key)
        is_duration = figure.unit in DurationConverter.VALID_UNITS
        metadata = StatisticMetaData(
            has_sum=False,
            mean_type=StatisticMeanType.ARITHMETIC,
            name=f"{sleeper.name} {name}",
            source=DOMAIN,
            statistic_id=statistic_id(sleeper.id, key),
            unit_class=DurationConverter.UNIT_CLASS if is_duration else None,
            unit_of_measurement=figure.unit,
        )
        async_add_external_statistics(hass, metadata, points)


@callback
def async_erase_statistics(
    hass: HomeAssistant,
    sleeper: Sleeper,
    since_s: float,
    until_s: float,
    *,
    nightly_only: bool = False,
) -> None:
    """Erase what the nights in a span of time left in the statistics."""
    if "recorder" not in hass.config.components:
        return
    recorder = get_instance(hass)
    # A nightly point from before `since_s`, even in its hour, is the previous night's.
    recorder.queue_task(_EraseTask(_nightly_ids(sleeper.id), since_s, until_s))
    if not nightly_only:
        measured_ids = _measured_ids(hass, sleeper.id)
        recorder.queue_task(_EraseTask(measured_ids, _hour_of(since_s), until_s))


@callback
def async_clear_statistics(hass: HomeAssistant, sleeper_id: str) -> None:
    """Erase all of a sleeper's statistics."""
    if "recorder" in hass.config.components:
        get_instance(hass).async_clear_statistics(
            [*_nightly_ids(sleeper_id), *_measured_ids(hass, sleeper_id)]
        )


def _hour_of(time_s: float) -> float:
    # In UTC: the recorder refuses the local hours of a half-hour zone.
    return time_s // _HOUR_S * _HOUR_S


def _nightly_ids(sleeper_id: str) -> set[str]:
    return {statistic_id(sleeper_id, key) for key in FIGURES}


def _measured_ids(hass: HomeAssistant, sleeper_id: str) -> set[str]:
    registry = er.async_get(hass)
    found = (
        registry.async_get_entity_id(Platform.SENSOR, DOMAIN, f"{sleeper_id}_{key}")
        for key in _MEASURED_KEYS
    )
    return {entity_id for entity_id in found if entity_id is not None}


@dataclass(slots=True)
class _EraseTask(RecorderTask):
    """Deletes the points in a span. The recorder itself only clears whole series."""

    statistic_ids: set[str]
    since_s: float
    until_s: float

    @override
    def run(self, instance: Recorder) -> None:
        if not self.statistic_ids:
            return
        with session_scope(session=instance.get_session()) as session:
            found = instance.statistics_meta_manager.get_many(
                session, self.statistic_ids
            )
            metadata_ids = [metadata_id for metadata_id, _ in found.values()]
            for table in (Statistics, StatisticsShortTerm):
                session.query(table).filter(
                    table.metadata_id.in_(metadata_ids),
                    table.start_ts.between(self.since_s, self.until_s),
                ).delete(synchronize_session=False)
