"""The whole radar chain: front end, detection, tracking and vitals, wired together."""

import json
import zlib
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..echo import EchoBlock
from ..errors import InputError
from ..observation import Observation
from ..plain import from_plain, to_plain
from . import report
from .detection.clutter import ClutterMap
from .frontend.frames import Frames
from .frontend.motion import MotionFilter
from .limits import check_echoes
from .settings import MAX_SLEEPERS, RadarMemory, RadarSettings
from .tracking import tracker
from .tracking.gates import body_cells
from .tracking.picture import Picture, TrackerState
from .tracking.sides import Sides
from .tracking.track import Status, Track
from .vitals import Vitals
from .vitals.ages import supported_rates
from .vitals.estimator import LOOK_EVERY_S
from .vitals.pulse import MIN_WINDOW_S

# A new chain that is given the old one's memory, and this much of the echoes that it
# has already seen, goes on nearly as the old one would have.
WARM_UP_S = 180.0
# Raise this when a field of `ChainState` changes its meaning or shape.
SNAPSHOT_FORMAT = 4


@dataclass(slots=True)
class ChainState:
    """All that the chain carries from one second to the next, apart from the echoes."""

    motion: MotionFilter
    tracking: TrackerState
    untold_s: list[int] = field(default_factory=list)


class RadarPipeline:
    """Follows the sleepers of one bed.

    Observations come in order of time, and then of sleeper. A second is told once the
    next has begun, or some seconds later if what follows may change its meaning.
    """

    def __init__(
        self, settings: RadarSettings | None = None, memory: RadarMemory | None = None
    ) -> None:
        self._settings = settings or RadarSettings()
        self._memory = memory or RadarMemory()
        self._run: _Run | None = None

    @property
    def memory(self) -> RadarMemory:
        """The sides, beams, clutter and zone that are known so far."""
        if self._run is None:
            return self._memory
        tracking = self._run.state.tracking
        return RadarMemory(
            tuple(side for side in tracking.sides.known if side),
            tracking.clutter.memory(self._run.frames),
            self._memory.zone_m,
        )

    def push(self, block: EchoBlock) -> list[Observation]:
        """Take the next echoes, and return the observations that are now certain."""
        observations = []
        if self._run is None or not self._run.frames.suits(block):
            check_echoes(block.iq.shape, block.fs, block.distance_m, block.carrier_hz)
            observations = self.finish()
            frames = Frames(block, self._settings.zone_m)
            self._run = _Run(frames, self._settings, self._first_state(frames))
        for second in self._run.frames.push(block):
            observations += self._run.step(second, last=False)
        return observations

    def snapshot(self) -> Any:
        """Return the working state as a JSON value, without the echoes in it."""
        if self._run is None:
            return None
        state = to_plain(self._run.state)
        return {"seal": self._seal(self._run.frames, state), "state": state}

    def restore(self, snapshot: Any) -> bool:
        """Go on exactly as the chain of a snapshot did, and say whether that is possible.

        It takes the same format and settings, and that this chain has just been given
        the last `HISTORY_S` of that one's echoes.
        """
        if self._run is None:
            return False
        frames = self._run.frames
        try:
            if snapshot["seal"] != self._seal(frames, snapshot["state"]):
                return False
            state = from_plain(ChainState, snapshot["state"])
        except (InputError, LookupError, TypeError):
            return False
        self._run = _Run(frames, self._settings, state)
        return True

    def finish(self) -> list[Observation]:
        """Return all that is left to tell. Later echoes begin a new recording."""
        if self._run is None:
            return []
        observations = []
        for second in self._run.frames.close():
            observations += self._run.step(second, last=True)
        observations += self._run.release(0)
        self._memory, self._run = self.memory, None
        return observations

    def _first_state(self, frames: Frames) -> ChainState:
        sides = Sides.recall(self._settings, self._memory, float(frames.distance_m[0]))
        cells = len(frames.distance_m)
        return ChainState(
            MotionFilter(np.full(cells, np.inf), [np.zeros(cells)]),
            TrackerState(sides, ClutterMap.recall(frames, self._memory.clutter)),
        )

    def _seal(self, frames: Frames, state: Any) -> int:
        """Return a checksum that binds a state to its format, settings and echoes."""
        parts = [SNAPSHOT_FORMAT, repr(self._settings), frames.checksum, state]
        return zlib.crc32(json.dumps(parts, sort_keys=True).encode())


class _Run:
    """The stages at work on one radar's echoes."""

    def __init__(
        self, frames: Frames, settings: RadarSettings, state: ChainState
    ) -> None:
        self.frames = frames
        self.state = state
        self._rates = [supported_rates(settings.age(i)) for i in range(MAX_SLEEPERS)]
        self._picture = Picture(frames, settings, state.tracking)

    def step(self, second: int, *, last: bool) -> list[Observation]:
        frames, state, picture = self.frames, self.state, self._picture
        if frames.after_gap:
            tracker.after_gap(picture, second)
        bodies = (body_cells(frames, t) for t in state.tracking.tracks if t.is_sleeper)
        scan = state.motion.scan(second, frames, bodies)
        if scan is None:
            frames.forget()
            return self.release(0)

        for track in tracker.track_second(picture, scan, last=last):
            vitals = self._vitals(track, second, last=last)
            if last and not vitals.pause:
                vitals = vitals._replace(pause=track.vitals.pauses.end(second + 1))
            report.record(track, second, vitals)
        is_look = (second + 1) % LOOK_EVERY_S == 0
        if is_look and (cells := tracker.machine_cells(picture)):
            state.motion.accept(cells)
        state.untold_s.append(second)
        return self.release(report.held_s(state.tracking))

    def release(self, held_s: int) -> list[Observation]:
        observations, untold_s = [], self.state.untold_s
        while len(untold_s) > held_s:
            observations += report.tell(self.state.tracking, untold_s.pop(0))
        return observations

    def _vitals(self, track: Track, second: int, *, last: bool) -> Vitals:
        estimator, chest, moving = track.vitals, track.chest, not track.movement.lull_s
        steps_mm = chest.follow(self.frames) if chest and not moving else None
        if chest is None or track.status is Status.COASTING:
            estimator.restart()
            return Vitals()
        vitals = estimator.follow(second, steps_mm, moving=moving)
        if estimator.is_due(second) or (last and estimator.window_s >= MIN_WINDOW_S):
            motion = chest.motion(
                self.frames,
                estimator.window_s,
                breathes=estimator.breathes,
                locked=estimator.is_locked(second),
            )
            vitals = estimator.look(second, motion, self._rates[track.owner], vitals)
        return vitals
