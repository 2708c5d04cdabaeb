"""A bed's radar chain. It loads a model and computes, so only the executor calls it."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf
from typing import Any

from ..common.sleeper import Sleeper
from ..dsp import radar
from ..dsp.echo import EchoBlock
from ..dsp.errors import InputError
from ..dsp.observation import Observation
from ..dsp.plain import from_plain, to_plain

# A node resends five minutes, which must hold a snapshot and the half minute before it.
SNAPSHOT_EVERY_S = 180.0
# A node repeats less than this after a restart. More means that the clock was set back.
RESENT_S = 600.0


class Radar:
    """Turns echoes into observations, and keeps what it learns as a JSON value."""

    def __init__(
        self,
        sleepers: Sequence[Sleeper],
        zone_m: list[float] | None,
        memory: Any,
        snapshot: Any = None,
    ) -> None:
        remembered = None
        if memory is not None:
            with suppress(InputError):
                remembered = from_plain(radar.RadarMemory, memory)
        settings = radar.RadarSettings(
            sleepers=len(sleepers),
            zone_m=(zone_m[0], zone_m[1]) if zone_m else None,
            ages=tuple(sleeper.age for sleeper in sleepers),
        )
        self._chain = radar.RadarPipeline(settings, remembered)
        self.snapshot = self._awaited = snapshot
        self._withheld: list[Observation] = []
        self._snapshot_s = -inf

    def push(self, block: EchoBlock) -> list[Observation]:
        """Return the observations that a block completes."""
        observations = self._chain.push(block)
        if self._awaited is not None:
            return self._catch_up(block.end_s, observations)
        if abs(block.end_s - self._snapshot_s) >= SNAPSHOT_EVERY_S:
            self._snapshot_s = block.end_s
            self.snapshot = {"time_s": block.end_s, "chain": self._chain.snapshot()}
        return observations

    @property
    def memory(self) -> Any:
        """The sides, beams and zone learnt so far."""
        return to_plain(self._chain.memory)

    def _catch_up(
        self, time_s: float, observations: list[Observation]
    ) -> list[Observation]:
        """Take up the snapshot when its time comes, or else go on as warmed up."""
        self._withheld += observations
        if 0 < self._awaited["time_s"] - time_s <= RESENT_S:
            return []
        awaited, withheld = self._awaited, self._withheld
        self._awaited, self._withheld = None, []
        if time_s == awaited["time_s"] and self._chain.restore(awaited["chain"]):
            self._snapshot_s = time_s
            return []
        return withheld
