"""A bed's radar chain. It loads a model and computes, so only the executor calls it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ..dsp.echo import EchoBlock
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.observation import Observation
from ..dsp.radar import RadarMemory, RadarPipeline, RadarSettings
from ..sleeper import Sleeper


class Radar:
    """Turns echoes into observations, and keeps what it learns as a JSON value."""

    def __init__(
        self, sleepers: Sequence[Sleeper], zone_m: list[float] | None, memory: Any
    ) -> None:
        remembered = None
        if memory is not None:
            with suppress(InputError):
                remembered = from_plain(RadarMemory, memory)
        settings = RadarSettings(
            sleepers=len(sleepers),
            zone_m=(zone_m[0], zone_m[1]) if zone_m else None,
            ages=tuple(sleeper.age for sleeper in sleepers),
        )
        self._chain = RadarPipeline(settings, remembered)

    def push(self, block: EchoBlock) -> list[Observation]:
        """Return the observations that a block completes."""
        return self._chain.push(block)

    @property
    def memory(self) -> Any:
        """The sides, beams and zone learnt so far."""
        return to_plain(self._chain.memory)
