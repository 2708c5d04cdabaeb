"""Recording folders of Infineon's Radar Fusion GUI and of ifxdaq.

Frames are timed by the chip's own frame period. The `radar_timestamp.csv` that ifxdaq
adds tells when the host received them, which is far less even, and is not used.
"""

import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..echo import EchoBlock
from ..errors import InputError
from ..radar.chirps import echoes_from_chirps
from .npy_stream import ArrayStream

BLOCK_FRAMES = 256
MAX_CONFIG_BYTES = 1 << 20
# The chip's largest frames hold about 200,000 samples.
MAX_FRAME_SAMPLES = 1 << 22


def find_radar_folder(path: Path | str) -> Path | None:
    """Return the folder with `radar.npy`, given the recording, it or a file in it."""
    path = Path(path)
    if path.name in ("radar.npy", "config.json") and path.is_file():
        path = path.parent
    folders = [path, *sorted(path.glob("RadarIfx*"))]
    return next((each for each in folders if (each / "radar.npy").is_file()), None)


def read_infineon(path: Path | str) -> Iterator[EchoBlock]:
    """Yield a recording's echoes in blocks, with times from 0."""
    try:
        folder = find_radar_folder(path)
        if folder is None:
            raise InputError("not an Infineon recording: it has no radar.npy")
        yield from _read_blocks(folder / "radar.npy", _read_config(folder))
    except OSError as error:
        name = Path(error.filename or path).name
        raise InputError(f"{name} cannot be read: {error.strerror}") from error


def _read_blocks(path: Path, config: dict[str, Any]) -> Iterator[EchoBlock]:
    period_s = _positive(config, "frame_repetition_time_s")
    start_hz = _positive(config, "start_frequency_Hz", "lower_frequency_Hz")
    end_hz = _positive(config, "end_frequency_Hz", "upper_frequency_Hz")
    with path.open("rb") as file:
        chirps = ArrayStream.open(path.name, file, path.stat().st_size)
        _check_chirps(chirps, config)
        for first, frames in chirps.chunks(BLOCK_FRAMES):
            yield echoes_from_chirps(
                frames,
                time_s=first * period_s,
                fs=1 / period_s,
                start_hz=start_hz,
                end_hz=end_hz,
            )


def _check_chirps(chirps: ArrayStream, config: dict[str, Any]) -> None:
    shape = chirps.shape
    if len(shape) != 4 or chirps.dtype.kind == "c":
        raise InputError(
            "radar.npy must hold real samples indexed [frame, antenna, chirp, sample], "
            f"not {chirps.dtype} with shape {shape}"
        )
    if 0 in shape:
        raise InputError("radar.npy holds no frames")
    if math.prod(shape[1:]) > MAX_FRAME_SAMPLES:
        raise InputError(f"radar.npy has frames that are too large: {shape[1:]}")
    if config.get("num_samples_per_chirp", shape[3]) != shape[3]:
        raise InputError(
            f"radar.npy has {shape[3]} samples a chirp, and config.json disagrees"
        )


def _read_config(folder: Path) -> dict[str, Any]:
    path = folder / "config.json"
    if path.stat().st_size > MAX_CONFIG_BYTES:
        raise InputError("config.json is too large")
    try:
        return dict(json.loads(path.read_bytes())["device_config"]["fmcw_single_shape"])
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError(
            "config.json is not JSON with device_config.fmcw_single_shape"
        ) from error


def _positive(config: dict[str, Any], *names: str) -> float:
    value = next((config[name] for name in names if name in config), None)
    if not isinstance(value, int | float) or not 0 < value < 1e15:
        raise InputError(f"config.json needs a positive number for {names[0]}")
    return float(value)
