"""All that statistics need of the recorder's internals, which change without notice.

It is imported only when a recorder runs, and a failure to import it stops no bed.
"""

from collections.abc import Collection, Mapping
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
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.recorder import get_instance, session_scope
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import DurationConverter

from ..const import DOMAIN


@callback
def async_add(
    hass: HomeAssistant,
    statistic_id: str,
    name: str,
    unit: str | None,
    by_hour_s: Mapping[float, float],
) -> None:
    """Add points to a series, in place of any at the same hours."""
    is_duration = unit in DurationConverter.VALID_UNITS
    metadata = StatisticMetaData(
        has_sum=False,
        mean_type=StatisticMeanType.ARITHMETIC,
        name=name,
        source=DOMAIN,
        statistic_id=statistic_id,
        unit_class=DurationConverter.UNIT_CLASS if is_duration else None,
        unit_of_measurement=unit,
    )
    points = [
        StatisticData(
            start=dt_util.utc_from_timestamp(hour_s), mean=value, min=value, max=value
        )
        for hour_s, value in by_hour_s.items()
    ]
    async_add_external_statistics(hass, metadata, points)


@callback
def async_erase(
    hass: HomeAssistant, statistic_ids: Collection[str], since_s: float, until_s: float
) -> None:
    """Erase the points in a span of time."""
    get_instance(hass).queue_task(_EraseTask(set(statistic_ids), since_s, until_s))


@callback
def async_clear(hass: HomeAssistant, statistic_ids: Collection[str]) -> None:
    """Erase whole series."""
    get_instance(hass).async_clear_statistics(list(statistic_ids))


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
