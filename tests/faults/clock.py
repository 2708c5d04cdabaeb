"""A clock that a test moves, and that the processes it starts take for their own.

It stands still between moves. So a night passes as fast as it can be processed, yet
no event is stale however loaded the machine is. The machine's clock is never touched.

    python clock.py FILE home|node MODULE [ARGUMENT...]
"""

import asyncio
import mmap
import runpy
import sys
import time
from datetime import UTC, datetime
from pathlib import Path

NOW, STARTED = 0, 1
# Each process has a date of its own, which can be set without time passing.
DATE_ERROR = {"home": 2, "node": 3}
SIZE_BYTES = 4 * 8


class SharedClock:
    def __init__(self, path, start_s=None):
        self.path = path
        if start_s is not None:
            path.write_bytes(bytes(SIZE_BYTES))
        with path.open("r+b") as file:
            self._values = memoryview(mmap.mmap(file.fileno(), SIZE_BYTES)).cast("d")
        if start_s is not None:
            self._values[NOW] = self._values[STARTED] = start_s

    @property
    def elapsed_s(self):
        return self._values[NOW] - self._values[STARTED]

    def advance(self, by_s):
        self._values[NOW] += by_s

    def set_date(self, process, by_s):
        self._values[DATE_ERROR[process]] += by_s

    def command(self, process, module, *arguments):
        """Return the command that runs a module on this clock."""
        words = [sys.executable, "-P", __file__, self.path, process, module, *arguments]
        return [str(word) for word in words]

    def install(self, process):
        real = time.monotonic

        def timers_s(*_):
            # A short sleep must still end while the clock stands still.
            return real() + self.elapsed_s

        time.time = lambda: self._values[NOW] + self._values[DATE_ERROR[process]]
        time.monotonic = lambda: self.elapsed_s
        asyncio.BaseEventLoop.time = timers_s
        if process == "home":
            _install_in_home_assistant(timers_s)


def _install_in_home_assistant(timers_s):
    from homeassistant.util import dt

    dt.utcnow = lambda: datetime.fromtimestamp(time.time(), UTC)
    dt.now = lambda zone=None: dt.utcnow().astimezone(zone or dt.DEFAULT_TIME_ZONE)

    from homeassistant import runner

    runner.monotonic = timers_s


if __name__ == "__main__":
    _, file_name, role, *sys.argv = sys.argv
    sys.path.append(str(Path(__file__).parents[2]))
    SharedClock(Path(file_name)).install(role)
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
