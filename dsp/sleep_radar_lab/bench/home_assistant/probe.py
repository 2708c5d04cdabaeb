"""An integration that times Home Assistant from within. It is copied there, not imported.

CPU time is what other work on the machine leaves alone, so each callback of the event
loop is timed in that as well as by the wall.
"""

import asyncio
import gc
import time
from collections.abc import Callable
from typing import Any

# It is off while the share of a core is measured, since it costs CPU itself.
HEARTBEAT_S = 0.02


class _Meter:
    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        self._loop = loop
        self._longest: dict[str, float] = {}
        self._culprit = ""
        self._heartbeat: asyncio.TimerHandle | None = None
        self._collecting_since_s = 0.0

    def timed(self, run: Callable[[Any], None]) -> Callable[[Any], None]:
        def timed_run(handle: Any) -> None:
            callback = handle._callback
            wall_s, cpu_s = time.perf_counter(), time.thread_time()
            run(handle)
            if self._note("callback_cpu_s", time.thread_time() - cpu_s):
                task = getattr(callback, "__self__", None)
                work = task.get_coro() if isinstance(task, asyncio.Task) else callback
                self._culprit = getattr(work, "__qualname__", type(work).__name__)
            self._note("callback_wall_s", time.perf_counter() - wall_s)

        return timed_run

    def time_collection(self, phase: str, _info: object) -> None:
        # Whichever thread collects garbage holds up all the others.
        if phase == "start":
            self._collecting_since_s = time.thread_time()
        else:
            self._note(
                "collection_cpu_s", time.thread_time() - self._collecting_since_s
            )

    async def read(self, call: Any) -> dict[str, Any]:
        """Return the totals, and the longest times since the reading before."""
        longest, self._longest = self._longest, {}
        if self._heartbeat is not None:
            self._heartbeat.cancel()
        if call.data.get("heartbeat"):
            self._beat(self._loop.time())
        return {
            "wall_s": time.perf_counter(),
            "cpu_s": time.process_time(),
            "loop_cpu_s": time.thread_time(),
            "longest": longest | {"culprit": self._culprit},
        }

    def _beat(self, due_s: float) -> None:
        self._note("lateness_s", self._loop.time() - due_s)
        due_s = self._loop.time() + HEARTBEAT_S
        self._heartbeat = self._loop.call_at(due_s, self._beat, due_s)

    def _note(self, name: str, duration_s: float) -> bool:
        is_longest = duration_s > self._longest.get(name, 0.0)
        if is_longest:
            self._longest[name] = duration_s
        return is_longest


async def async_setup(hass: Any, _config: object) -> bool:
    """Start timing, and offer the action `probe.read`."""
    meter = _Meter(hass.loop)
    asyncio.Handle._run = meter.timed(asyncio.Handle._run)  # type: ignore[method-assign, assignment]
    gc.callbacks.append(meter.time_collection)
    hass.services.async_register("probe", "read", meter.read, supports_response="only")
    return True
