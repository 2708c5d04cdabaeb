"""One sleeper's search of the house: screen every entity, and keep the worst few."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from homeassistant.core import HomeAssistant, State

from ..dsp.causes.exposure import Controls
from ..dsp.causes.records import Evidence, Suspect
from ..dsp.causes.screen import NightScores, Screen
from ..dsp.sleep.evidence import course_of
from ..dsp.sleep.records import Night
from .recorded import async_recorded_suspects

# The events of this many entities are stored with each night, and so outlast the recorder's.
SHORTLIST = 15


@dataclass(frozen=True, slots=True)
class Findings:
    """The shortlist's events by the start of their night."""

    screened: int
    sources: Collection[str]
    suspects: dict[float, list[Suspect]] = field(default_factory=dict)


class Search:
    """Remembers the scores of the nights that it has read, so a morning costs one night."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._screen = Screen()
        self._scores: dict[tuple[float, ...], NightScores] = {}

    def forget(self) -> None:
        """Start afresh, as when entities have got other ids."""
        self._screen, self._scores = Screen(), {}

    async def async_run(
        self, nights: Sequence[Night], entities: Sequence[State], held: Collection[str]
    ) -> Findings:
        """Search some nights. The sources in `held` stay on the shortlist."""
        for night in nights:
            if _version(night) not in self._scores:
                self._scores[_version(night)] = await self._async_score(night, entities)
        self._scores = {key: self._scores[key] for key in map(_version, nights)}
        worst, screened = await self._hass.async_add_executor_job(
            self._screen.shortlist, list(self._scores.values()), SHORTLIST
        )
        findings = Findings(max(screened, 1), sources := {*worst, *held})
        shortlist = [entity for entity in entities if entity.entity_id in sources]
        for night in nights:
            start_s, end_s = night.summary.start_s, night.summary.end_s
            findings.suspects[start_s] = [
                suspect
                async for some in async_recorded_suspects(
                    self._hass, shortlist, start_s, end_s
                )
                for suspect in some
            ]
        return findings

    async def _async_score(
        self, night: Night, entities: Sequence[State]
    ) -> NightScores:
        hass, scores, summary = self._hass, NightScores(), night.summary
        controls = await hass.async_add_executor_job(
            lambda: Controls(course_of(night), night.evidence or Evidence())
        )
        async for suspects in async_recorded_suspects(
            hass, entities, summary.start_s, summary.end_s
        ):
            await hass.async_add_executor_job(
                self._screen.score, scores, controls, suspects
            )
        return scores


def _version(night: Night) -> tuple[float, ...]:
    """Return what changes when a night goes on or is corrected."""
    summary = night.summary
    return summary.start_s, summary.end_s, summary.total_sleep_s, summary.awakenings
