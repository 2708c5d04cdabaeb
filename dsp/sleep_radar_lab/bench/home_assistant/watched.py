"""A real Home Assistant with the probe in it, and what a stretch of time costs it."""

import json
import os
import shutil
from collections.abc import Awaitable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Self

from sleep_radar_dsp.errors import InputError

from ...demo.instance import HomeAssistant
from ...demo.run import INTEGRATION


@dataclass(frozen=True, slots=True)
class Cost:
    """Totals over a stretch of time, the memory at its end, and its longest stalls."""

    wall_s: float
    cpu_s: float
    loop_cpu_s: float
    resident_mb: float
    # The callback of the event loop that took the most CPU time.
    culprit: str
    callback_cpu_s: float = 0.0
    callback_wall_s: float = 0.0
    collection_cpu_s: float = 0.0
    # How late a timer ran, if the heartbeat was on.
    lateness_s: float = 0.0

    @property
    def core_share(self) -> float:
        """The share of one core that all threads took."""
        return self.cpu_s / self.wall_s


class WatchedHome(HomeAssistant):
    """Has a checkout's integration, and may read files in `folder`."""

    def __init__(self, folder: Path, integration: Path = INTEGRATION) -> None:
        if not (integration.is_dir() and find_spec("homeassistant")):
            raise InputError("this benchmark needs a checkout, and scripts/setup run")
        if not Path("/proc/self/statm").exists():
            raise InputError("this benchmark reads /proc, so it needs Linux")
        allowed = f"allowlist_external_dirs: [{json.dumps(str(folder))}]"
        super().__init__(
            folder / "config",
            integration=integration,
            configuration=f"probe:\nhomeassistant:\n  {allowed}\n",
        )
        probe = self.folder / "custom_components" / "probe"
        probe.mkdir()
        shutil.copy(Path(__file__).with_name("probe.py"), probe / "__init__.py")
        manifest = {"domain": "probe", "name": "Probe", "version": "1.0.0"}
        (probe / "manifest.json").write_text(json.dumps(manifest), encoding="utf-8")

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def cost_of(self, work: Awaitable[Any], *, heartbeat: bool = False) -> Cost:
        """Return what Home Assistant took while `work` was awaited."""
        before = await self._read(heartbeat=heartbeat)
        await work
        after = await self._read(heartbeat=False)
        totals = {k: after[k] - before[k] for k in ("wall_s", "cpu_s", "loop_cpu_s")}
        return Cost(**totals, **after["longest"], resident_mb=self._resident_mb())

    async def _read(self, *, heartbeat: bool) -> Any:
        path = "/api/services/probe/read?return_response"
        reply = await self.client.request("POST", path, json={"heartbeat": heartbeat})
        return reply["service_response"]

    def _resident_mb(self) -> float:
        assert self.process is not None
        pages = Path(f"/proc/{self.process.pid}/statm").read_text("ascii").split()[1]
        return int(pages) * os.sysconf("SC_PAGE_SIZE") / 1e6
