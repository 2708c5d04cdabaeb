"""The `sleep-radar-node` command line."""

import argparse
import asyncio
import logging
import signal
import sys
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire import DEFAULT_PORT

from .config import DEFAULT_PATH, Config, load_config
from .daemon import running
from .doctor import run_doctor
from .drivers.base import SensorError
from .link import Identity, NodeServer, Origin, Sensor, serve_feed
from .link.server import software_version
from .memory import lock_memory
from .recording import open_recording, record

SENSOR_FAULT = 1
BAD_INPUT = 2
INTERRUPTED = 130
_MAX_RECORDING_S = 24 * 3600


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    args = _parser().parse_args(argv)
    logging.basicConfig(level=logging.INFO, format="%(levelname)s %(message)s")
    try:
        return int(args.command(args) or 0)
    except (InputError, SensorError, OSError) as error:
        print(f"sleep-radar-node: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else SENSOR_FAULT
    except KeyboardInterrupt:
        return INTERRUPTED


def _run(args: argparse.Namespace) -> None:
    async def serve(config: Config) -> None:
        async with running(config):
            await asyncio.Event().wait()

    config = load_config(args.config)
    if config.microphone is not None and not lock_memory():
        logging.getLogger(__name__).warning(
            "Memory cannot be locked, so audio could reach the swap file: "
            "use the service, which allows it, or switch swap off"
        )
    _until_stopped(serve(config))


def _pair(args: argparse.Namespace) -> None:
    identity = Identity(Path(load_config(args.config).node.state_dir))
    print(f"Pairing code, good for ten minutes: {identity.new_pairing_code()}")
    print("In Home Assistant, add the Sleep Radar integration and enter it there.")
    if identity.is_paired:
        print("Using it locks out the Home Assistant that is paired now.")


def _doctor(args: argparse.Namespace) -> int:
    return 0 if run_doctor(load_config(args.config)) else SENSOR_FAULT


def _record(args: argparse.Namespace) -> None:
    if not 1 <= args.seconds <= _MAX_RECORDING_S:
        raise InputError(f"--seconds must be from 1 to {_MAX_RECORDING_S}")
    record(load_config(args.config), args.file, args.seconds)


def _replay(args: argparse.Namespace) -> None:
    blocks = open_recording(args.file)
    with TemporaryDirectory() as scratch:
        server = NodeServer(
            Identity(args.state_dir or Path(scratch)),
            origin=Origin.REPLAY,
            sensors=[Sensor.RADAR],
            name="Replay",
            model="Radar",
        )
        _until_stopped(
            serve_feed(server, blocks, args.listen, args.port, wait_for_client=True)
        )


def _until_stopped(work: Coroutine[None, None, None]) -> None:
    """Run until systemd or Ctrl-C says stop, then clean up."""

    async def supervise() -> None:
        task = asyncio.create_task(work)
        for stop in (signal.SIGTERM, signal.SIGINT):
            asyncio.get_running_loop().add_signal_handler(stop, task.cancel)
        with suppress(asyncio.CancelledError):
            await task

    asyncio.run(supervise())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sleep-radar-node", description="Sleep Radar's bedside node."
    )
    parser.add_argument("--version", action="version", version=software_version())
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(
        name: str, command: Callable[[argparse.Namespace], int | None], text: str
    ) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=text, description=text)
        subparser.set_defaults(command=command)
        if command is not _replay:
            subparser.add_argument(
                "--config",
                type=Path,
                default=DEFAULT_PATH,
                metavar="FILE",
                help="the settings (default: %(default)s)",
            )
        return subparser

    add("run", _run, "read the sensors and serve Home Assistant")
    add("pair", _pair, "print a code with which Home Assistant can pair")
    add("doctor", _doctor, "try each sensor and say what to fix")

    recorder = add("record", _record, "save the radar's echoes, and never audio")
    recorder.add_argument("file", type=Path, help="the echo file to write (.npz)")
    recorder.add_argument(
        "--seconds", type=float, default=60, help="how long (default: %(default)s)"
    )

    player = add("replay", _replay, "play a recording once Home Assistant connects")
    player.add_argument("file", type=Path, help="an echo file or an Infineon folder")
    player.add_argument(
        "--listen", default="127.0.0.1", metavar="ADDRESS", help="default: %(default)s"
    )
    player.add_argument(
        "--port", type=int, default=DEFAULT_PORT, help="default: %(default)s"
    )
    player.add_argument(
        "--state-dir",
        type=Path,
        metavar="DIR",
        help="keep the pairing here for the next replay (default: forget it)",
    )
    return parser
