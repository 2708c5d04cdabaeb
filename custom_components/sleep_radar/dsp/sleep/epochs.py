"""One sleeper's observations, gathered into epochs."""

from dataclasses import dataclass, replace
from statistics import fmean, median

from ..observation import Observation
from .stages import EPOCH_S, SleepState
from .staging import Epoch, summarize

# An epoch in which the sleeper was seen for less than this is a gap.
MIN_SEEN_S = 10


def nearest_epoch(time_s: float) -> int:
    """Return the number of the first epoch whose middle is after `time_s`."""
    return int((time_s + EPOCH_S / 2) // EPOCH_S)


@dataclass(frozen=True, slots=True)
class Reception:
    """How well the sleeper was seen in one epoch."""

    seen_s: int = 0
    quality: float | None = None
    breath_depth_mm: float | None = None


class EpochLog:
    """Unbroken epochs from number `first` on, with the tracker's verdict on each."""

    def __init__(self, time_s: float) -> None:
        self.first = int(time_s // EPOCH_S)
        self.epochs: list[Epoch] = []
        self.receptions: list[Reception] = []
        self._seen: list[Observation] = []
        self._state = SleepState.OUT_OF_BED
        self._later_states: dict[int, SleepState] = {}
        self._wakings: set[int] = set()

    @property
    def end(self) -> int:
        """The number of the epoch that is still open."""
        return self.first + len(self.epochs)

    def add(self, observation: Observation) -> None:
        """Note a second in which the sleeper was present."""
        self._seen.append(observation)

    def close_before(self, time_s: float) -> None:
        """Close every epoch that ends by `time_s`."""
        while self.end < time_s // EPOCH_S:
            number = self.end
            self._state = self._later_states.pop(number, self._state)
            reception = _reception(self._seen)
            self.epochs.append(
                Epoch(
                    start_s=float(number * EPOCH_S),
                    state=_verdict(self._state, reception),
                    woke=number in self._wakings,
                    signals=summarize(self._seen),
                )
            )
            self.receptions.append(reception)
            self._wakings.discard(number)
            self._seen = []

    def set_state(self, onset_s: float, state: SleepState) -> None:
        """Record a change, which the tracker only recognises some time after its onset."""
        number = nearest_epoch(onset_s)
        if number >= self.end:
            self._later_states[number] = state
            return
        self._state = state
        self._later_states.clear()
        for index in range(max(number - self.first, 0), len(self.epochs)):
            verdict = _verdict(state, self.receptions[index])
            self.epochs[index] = replace(self.epochs[index], state=verdict)

    def mark_waking(self, onset_s: float) -> None:
        """Pin an announced waking, so that the final pass cannot score it away."""
        number = nearest_epoch(onset_s)
        if number >= self.end:
            self._wakings.add(number)
        elif number >= self.first:
            index = number - self.first
            self.epochs[index] = replace(self.epochs[index], woke=True)

    def between(
        self, start_s: float, end_s: float
    ) -> tuple[list[Epoch], list[Reception]]:
        """Return the closed epochs whose middles lie between two times."""
        span = slice(
            max(nearest_epoch(start_s) - self.first, 0),
            max(nearest_epoch(end_s) - self.first, 0),
        )
        return self.epochs[span], self.receptions[span]

    def forget_before(self, time_s: float) -> None:
        """Drop closed epochs that end by `time_s`."""
        count = min(int(time_s // EPOCH_S) - self.first, len(self.epochs))
        if count > 0:
            del self.epochs[:count], self.receptions[:count]
            self.first += count


def _verdict(state: SleepState, reception: Reception) -> SleepState:
    if state is not SleepState.OUT_OF_BED and reception.seen_s < MIN_SEEN_S:
        return SleepState.UNKNOWN
    return state


def _reception(seen: list[Observation]) -> Reception:
    if not seen:
        return Reception()
    depths = [o.breath_depth_mm for o in seen if o.breath_depth_mm is not None]
    return Reception(
        len(seen), fmean([o.quality for o in seen]), median(depths) if depths else None
    )
