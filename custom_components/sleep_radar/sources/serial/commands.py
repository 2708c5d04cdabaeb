"""What is sent to the module, and when. Nothing is, until it has shown itself."""

from collections.abc import Sequence
from math import inf

from ...dsp.formats.mr60 import Command, Firmware, Report, Tile
from .port import Port

REPEAT_AFTER_S = 5.0
# Old firmware never answers.
MAX_QUERIES = 3


class Commander:
    """Asks for the firmware, and keeps the module in the mode that is wanted."""

    def __init__(self, port: Port, collects: bool) -> None:
        self.firmware: Firmware | None = None
        self._port = port
        self._collects = collects
        self._queries = 0
        self._asked_s = self._right_s = -inf

    def follow(self, now_s: float, reports: Sequence[Report]) -> None:
        """Take what has just arrived."""
        for report in reports:
            if isinstance(report, Firmware):
                self.firmware = report
        may_ask = self.firmware is None and self._queries < MAX_QUERIES
        if may_ask and abs(now_s - self._asked_s) >= REPEAT_AFTER_S:
            self._asked_s, self._queries = now_s, self._queries + 1
            self._port.send(Command.ASK_FIRMWARE)
        # The mode is held in the module's RAM, so a restart ends it.
        if any(isinstance(report, Tile) for report in reports) == self._collects:
            self._right_s = now_s
        elif abs(now_s - self._right_s) >= REPEAT_AFTER_S:
            self._right_s = now_s
            self._port.send(
                Command.COLLECTION_ON if self._collects else Command.COLLECTION_OFF
            )

    def leave(self) -> None:
        """Put the module back as other programs expect it."""
        if self._collects and self._right_s > -inf:
            self._port.send(Command.COLLECTION_OFF)
