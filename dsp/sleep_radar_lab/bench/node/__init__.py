"""`sleep-radar bench node`: the daemon's share of a core and its peak memory."""

import argparse
import asyncio
import os
import sys
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import aiohttp
import numpy as np

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire import PAIR_PATH, STREAM_PATH, control, pairing
from sleep_radar_dsp.formats.wire.records import decode_record, unpack
from sleep_radar_dsp.room import NODE_SOUND

from ...datasets import add_data_option

# For the backlog to be sent and the microphone to open.
_SETTLING_S = 5.0


@dataclass(frozen=True, slots=True)
class NodeCost:
    """What the daemon took, and how many measurements of each kind it delivered."""

    core_share: float
    peak_mb: float
    delivered: Counter[str]


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument(
        "--seconds", type=float, default=30, help="how long (default: %(default)s)"
    )


def run(args: argparse.Namespace) -> int:
    """Measure and print."""
    if not 5 <= args.seconds <= 3600:
        raise InputError("--seconds must be from 5 to 3600")
    cost = measure(args.seconds)
    counts = ", ".join(f"{n} {kind}" for kind, n in sorted(cost.delivered.items()))
    print("Node with radar, microphone, light and climate (emulated, in real time)")
    print(f"  CPU     {cost.core_share:6.1%} of one core")
    print(f"  memory  {cost.peak_mb:6.0f} MB at its peak")
    print(f"  sent in {args.seconds:g} s: {counts}")
    return 0


def measure(duration_s: float) -> NodeCost:
    """Run the daemon through a hard case, with the emulators' own cost counted in.

    That is a first start, pairing while 30 minutes are buffered, and a client that
    takes everything but never acknowledges.
    """
    if not Path("/proc/self/status").exists():
        raise InputError("this benchmark reads /proc, so it needs Linux")
    with TemporaryDirectory() as folder:
        frames = np.random.default_rng(0).integers(1800, 2200, (20, 3, 16, 128))
        np.save(Path(folder) / "frames.npy", frames.astype(np.uint16))
        return asyncio.run(_measure(folder, duration_s))


async def _measure(folder: str, duration_s: float) -> NodeCost:
    node = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", f"{__name__}.subject", "frames.npy"),
        cwd=folder,
        # As the service sets it.
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
    )
    assert node.stdout is not None
    try:
        port, fingerprint, code = (await node.stdout.readline()).decode().split()
        async with aiohttp.ClientSession(f"https://127.0.0.1:{port}") as session:
            socket = await _subscribe(session, fingerprint, code)
            await _receive(socket, _SETTLING_S)
            before_s = _cpu_s(node.pid)
            delivered = await _receive(socket, duration_s)
            core_share = (_cpu_s(node.pid) - before_s) / duration_s
            if not (delivered["EchoBlock"] and delivered[NODE_SOUND]):
                raise InputError("the node's radar or microphone failed; see above")
            return NodeCost(core_share, _peak_mb(node.pid), delivered)
    finally:
        await node.communicate(b"")


async def _subscribe(
    session: aiohttp.ClientSession, fingerprint: str, code: str
) -> aiohttp.ClientWebSocketResponse:
    pinned = aiohttp.Fingerprint(bytes.fromhex(fingerprint))
    proof = pairing.client_proof(pairing.pairing_key(code, fingerprint, "bench"))
    request = control.encode_control(control.PairRequest("bench", proof))
    async with session.post(PAIR_PATH, data=request, ssl=pinned) as response:
        token = (await response.json())["token"]
    headers = {"Authorization": f"Bearer {token}"}
    socket = await session.ws_connect(STREAM_PATH, ssl=pinned, headers=headers)
    await socket.send_str(control.encode_control(control.SetMicrophone(on=True)))
    await socket.send_str(control.encode_control(control.Subscribe(after=0)))
    return socket


async def _receive(
    socket: aiohttp.ClientWebSocketResponse, duration_s: float
) -> Counter[str]:
    counts: Counter[str] = Counter()
    with suppress(TimeoutError):
        async with asyncio.timeout(duration_s):
            async for frame in socket:
                if frame.type is aiohttp.WSMsgType.BINARY:
                    for item in map(decode_record, unpack(frame.data)[1]):
                        counts[getattr(item, "source", type(item).__name__)] += 1
                    # Or a long run would be dropped as silent.
                    await socket.ping()
    return counts


def _cpu_s(pid: int) -> float:
    after_name = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(after_name[11]) + int(after_name[12])) / os.sysconf("SC_CLK_TCK")


def _peak_mb(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
