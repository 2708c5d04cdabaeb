"""A child process that writes to a log file and is never left behind."""

import asyncio
import atexit
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

# Home Assistant writes its stores and closes its database when asked to stop.
STOP_TIMEOUT_S = 60
LOG_TAIL_LINES = 20


class Child:
    """Belongs to no event loop, so one fixture can serve many tests."""

    def __init__(self, command: Sequence[str | Path], log: Path) -> None:
        self._log = log
        with log.open("ab") as output:
            # Its own session keeps Ctrl-C away, so that children stop in our order.
            self._process = subprocess.Popen(
                command,
                cwd=log.parent,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        atexit.register(self.kill)

    @property
    def pid(self) -> int:
        """The process id."""
        return self._process.pid

    @property
    def exit_status(self) -> int | None:
        """How it ended, or `None` while it runs."""
        return self._process.poll()

    def last_words(self) -> str:
        """Return the end of the log, for an error message."""
        lines = self._log.read_text(encoding="utf-8", errors="replace").splitlines()
        return "\n".join(lines[-LOG_TAIL_LINES:])

    async def stop(self) -> None:
        """Ask it to stop, and insist if it does not."""
        self._process.terminate()
        deadline_s = time.monotonic() + STOP_TIMEOUT_S
        try:
            while self.exit_status is None and time.monotonic() < deadline_s:  # noqa: ASYNC110
                await asyncio.sleep(0.05)
        finally:
            self.kill()

    def kill(self) -> None:
        """End it at once, as a power cut would."""
        self._process.kill()
        self._process.wait()
        atexit.unregister(self.kill)
