"""Analyse each input in turn, and go on after a bad one."""

import argparse
import json
import os
import sys
import warnings
from collections import Counter
from importlib import import_module
from pathlib import Path
from threading import RLock
from typing import Never
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tqdm import tqdm

from sleep_radar_dsp.activity.records import Body
from sleep_radar_dsp.analysis import Analysis, Options, analyze
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.notes import parse_choices
from sleep_radar_dsp.sleep.settings import BedSettings
from sleep_radar_dsp.sleep.staging import load_model

from ..cli import BAD_INPUT
from .contract import as_contract
from .report import as_report, printable

# A bar only appears for work that takes longer than this.
_BAR_AFTER_S = 1.0
_BAR = "{desc} {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
_EXTRAS = {"av": "video", "matplotlib": "plot"}


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add = parser.add_argument
    add(
        "files",
        nargs="+",
        metavar="FILE",
        help="a recording, or the folder or zip of an export",
    )
    add(
        "--sleepers",
        type=int,
        choices=(1, 2),
        default=1,
        metavar="N",
        help="people in the bed: 1 (default) or 2",
    )
    add(
        "--age",
        type=float,
        metavar="Y",
        help="in years, for energy and the radar's rates",
    )
    add("--weight", type=float, metavar="KG", help="for energy")
    add("--height", type=float, metavar="CM", help="for energy")
    add(
        "--time-zone",
        type=_zone,
        metavar="ZONE",
        help="of dates that name none, such as Europe/Berlin",
    )
    add(
        "--use",
        action="append",
        default=[],
        metavar="ROLE=NAME",
        help="take a column, channel or entity for a role, as in heart_rate=Pulse.1s, "
        "or leave it out with ignore=NAME; may be repeated",
    )
    add(
        "--model",
        type=Path,
        metavar="FILE",
        help="sleep-stage weights from `sleep-radar train staging`",
    )
    add("--json", action="store_true", help="print one line of JSON per input")
    add(
        "--plot",
        nargs="?",
        const="",
        metavar="PNG",
        help="draw each input, to this file or into this folder (default: NAME.png in the current folder)",
    )


def run(args: argparse.Namespace) -> int:
    """Print each input's results. The status is 2 if any input was bad."""
    body = Body(args.age, args.weight, args.height)
    # One age cannot be that of two people.
    ages = (args.age,) if args.sleepers == 1 else ()
    model = load_model(args.model) if args.model else None
    bed = BedSettings(sleepers=args.sleepers, staging_model=model)
    options = Options(bed, ages, args.time_zone, parse_choices(args.use))
    pictures = _pictures(args.files, args.plot)
    # It warns of a recording that was cut off, which the duration shows anyway.
    warnings.filterwarnings("ignore", module="edfio")
    # Its own lock is one between processes, which starts a further process.
    tqdm.set_lock(RLock())
    status = 0
    with tqdm(
        total=len(args.files),
        bar_format=_BAR,
        delay=_BAR_AFTER_S,
        leave=False,
        disable=None,
    ) as bar:
        for index, (name, picture) in enumerate(zip(args.files, pictures, strict=True)):
            try:
                analysis = _analyze(name, options, bar, index)
                text = (
                    json.dumps(as_contract(name, analysis, body))
                    if args.json
                    else as_report(name, analysis, body)
                )
                bar.clear()
                print(text, flush=True)
                if picture:
                    _draw(picture, name, analysis)
            except BrokenPipeError:
                # As after `| head`. Python would complain again when it exits.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                return status
            except Exception as error:  # noqa: BLE001 (one input never costs the rest)
                bar.clear()
                print(
                    printable(f"sleep-radar: {name}: {_cause(error)}"), file=sys.stderr
                )
                status = BAD_INPUT
    return status


def _analyze(name: str, options: Options, bar: "tqdm[Never]", index: int) -> Analysis:
    def show(done_s: float, length_s: float | None) -> None:
        bar.update(index + (min(done_s / length_s, 1) if length_s else 0) - bar.n)

    if not name:
        raise InputError("no such file or folder")
    bar.set_description_str(printable(Path(name).name)[:40], refresh=False)
    show(0, None)
    return analyze(Path(name), options, show)


def _cause(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, ModuleNotFoundError) and error.name in _EXTRAS:
        return f"needs the package {error.name}: pip install 'sleep-radar[{_EXTRAS[error.name]}]'"
    return f"could not be analysed, which is a bug: {type(error).__name__}: {error}"


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise argparse.ArgumentTypeError(
            f"{name!r} is not a time zone such as Europe/Berlin"
        ) from error


def _pictures(names: list[str], target: str | None) -> list[Path | None]:
    """Return where each input's picture goes. No two share a file."""
    if target is None:
        return [None] * len(names)
    import_module("matplotlib")
    place = Path(target)
    if place.suffix.casefold() == ".png":
        numbered = (place.with_stem(f"{place.stem}-{n + 1}") for n in range(len(names)))
        return [place] if len(names) == 1 else list(numbered)
    if place.is_file():
        raise InputError(
            f"--plot {target}: not a .png file or a folder; put --plot after the inputs"
        )
    seen: Counter[str] = Counter()
    pictures: list[Path | None] = []
    for name in names:
        wanted = stem = Path(name).absolute().stem
        while seen[stem.casefold()]:
            seen[wanted.casefold()] += 1
            stem = f"{wanted}-{seen[wanted.casefold()]}"
        seen[stem.casefold()] = 1
        pictures.append(place / f"{stem}.png")
    return pictures


def _draw(picture: Path, name: str, analysis: Analysis) -> None:
    from .plot import draw

    try:
        picture.parent.mkdir(parents=True, exist_ok=True)
        draw(printable(Path(name).name), analysis).savefig(picture, format="png")
    except OSError as error:
        raise InputError(f"cannot write {picture}: {error.strerror}") from error
