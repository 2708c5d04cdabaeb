"""The `sleep-radar` command line.

Each command is a module with `configure(parser)` and `run(args) -> int`. Only
the one that is asked for is imported, so no command needs another's extras.
"""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from sleep_radar_dsp.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130


class Group(NamedTuple):
    """A command that takes a topic."""

    help: str
    topics: dict[str, str]
    runs_all_by_default: bool


COMMANDS = {
    "analyze": "report on radar, wearable, table, audio or video recordings",
    "simulate": "write a simulated bedroom to a file, or serve it as a node",
}
GROUPS = {
    "evaluate": Group(
        "print accuracy figures",
        {
            "radar": "breathing, heart rate, two sleepers and beam steering",
            "bedrooms": "nights and wakings from real bedrooms and laboratories",
            "kit": "the MR60BHA2 kit on real chest belts",
            "wakings": "event delays, wake causes and evidence over nights",
            "sound": "coughs and snores, beside YAMNet",
            "staging": "sleep stages against polysomnography",
            "beats": "R-peak detection, beside SleepECG",
            "health": "respiratory status, breathing test, activity and energy",
        },
        runs_all_by_default=True,
    ),
    "bench": Group(
        "print speed and memory figures",
        {
            "radar": "the radar chain, beside a plain transform and Acconeer's",
            "nights": "ten nights in a row through one engine",
            "history": "days of entity states, as a file and as a back-fill",
            "sound": "the sound model, beside YAMNet",
            "wearable": "a night of ECG and acceleration",
            "files": "tables and exports, at one size and at ten times that",
            "node": "the bedside daemon",
            "stream": "listening to a sound stream, in a real Home Assistant",
            "house": "the search of a large house",
            "home-assistant": "the integration in a real Home Assistant",
        },
        runs_all_by_default=True,
    ),
    "train": Group(
        "train a model",
        {
            "scene": "the radar's scene classifier",
            "sound": "the cough and snore network",
            "staging": "the sleep-stage network",
            "waking": "the live weights of pulse and movement",
            "activity": "the activity classifier",
            "energy": "the energy coefficients",
        },
        runs_all_by_default=False,
    ),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        return _dispatch(words)
    except InputError as error:
        print(f"sleep-radar: {error}", file=sys.stderr)
        return BAD_INPUT
    except ModuleNotFoundError as error:
        print(
            f"sleep-radar: this command needs the package {error.name!r}; "
            "docs/command-line.md lists the extras that bring it",
            file=sys.stderr,
        )
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


def _dispatch(words: list[str]) -> int:
    known = bool(words) and words[0] in COMMANDS | GROUPS
    command = words[0] if known else _overview().parse_args(words[:1]).command
    if command in COMMANDS:
        return _run([command], COMMANDS[command], words[1:])

    group, rest = GROUPS[command], words[1:]
    names_no_topic = not rest or (
        rest[0].startswith("-") and rest[0] not in ("-h", "--help")
    )
    if group.runs_all_by_default and names_no_topic:
        return max(
            _run([command, *topic[:1]], topic[1], rest)
            for topic in group.topics.items()
        )
    parser = _menu(f"sleep-radar {command}", group.help, group.topics)
    topic = parser.parse_args(rest[:1]).command
    return _run([command, topic], group.topics[topic], rest[1:])


def _overview() -> argparse.ArgumentParser:
    from importlib.metadata import version

    choices = COMMANDS | {name: group.help for name, group in GROUPS.items()}
    parser = _menu(
        "sleep-radar", "Sleep Radar's engine, without Home Assistant.", choices
    )
    parser.add_argument("--version", action="version", version=version("sleep-radar"))
    return parser


def _menu(
    prog: str, description: str, choices: dict[str, str]
) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=prog, description=description)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, text in choices.items():
        commands.add_parser(name, help=text)
    return parser


def _run(path: list[str], description: str, words: list[str]) -> int:
    module = import_module(".".join([__package__, *path]).replace("-", "_"))
    parser = argparse.ArgumentParser(
        prog=" ".join(["sleep-radar", *path]), description=description
    )
    module.configure(parser)
    return int(module.run(parser.parse_args(words)))
