"""The names of what a sleeper is doing."""

from enum import StrEnum

from ..observation import EPOCH_S as EPOCH_S


class SleepState(StrEnum):
    """The bed model's verdict, the same for every source."""

    OUT_OF_BED = "out_of_bed"
    AWAKE = "awake"
    ASLEEP = "asleep"
    UNKNOWN = "unknown"


class Stage(StrEnum):
    """What one epoch is scored as."""

    OUT_OF_BED = "out_of_bed"
    AWAKE = "awake"
    N1 = "n1"
    N2 = "n2"
    N3 = "n3"
    REM = "rem"
    # Asleep, with too little signal to say how deeply.
    ASLEEP = "asleep"
    UNKNOWN = "unknown"

    @property
    def is_sleep(self) -> bool:
        """Whether the epoch counts towards total sleep."""
        return self in _SLEEP

    @property
    def shown(self) -> str:
        """The name that users see, with N1 and N2 together as light sleep."""
        return _SHOWN.get(self, self.value)


_SLEEP = frozenset({Stage.N1, Stage.N2, Stage.N3, Stage.REM, Stage.ASLEEP})
_SHOWN = {Stage.N1: "light_sleep", Stage.N2: "light_sleep", Stage.N3: "deep_sleep"}
