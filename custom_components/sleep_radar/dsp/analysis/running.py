"""Each kind of input's way through the engine."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from heapq import merge
from operator import attrgetter
from pathlib import Path

from ..echo import EchoBlock
from ..errors import InputError
from ..formats.audio import AudioBlock, read_audio
from ..formats.echo_file import read_echo_file
from ..formats.edf import read_edf
from ..formats.infineon import read_infineon
from ..formats.notes import Notes
from ..formats.signals import Kind, Signals
from ..formats.tables import read_tables
from ..observation import Observation
from ..room import Sound, SoundKind
from ..sleep.inputs import BedInput, Silence
from .bed import BedRun
from .lengths import expected_length_s
from .observing import SignalObserver
from .recognition import recognise
from .records import Analysis, Options, SleeperAnalysis, Source

# Told the seconds done so far, and about how many there are. It may raise to stop the work.
Progress = Callable[[float, float | None], None]

_RADAR = {Source.ECHO_FILE: read_echo_file, Source.INFINEON: read_infineon}
# A video times a cough at the chest's lowest point, which is about where its sound ends.
_COUGH_S = 0.3


def analyze(
    path: Path, options: Options | None = None, progress: Progress | None = None
) -> Analysis:
    """Return what a file or folder holds, with times in seconds from its start."""
    return _analyze(path, options or Options(), 0.0, progress or _quietly)


def analyze_dated(
    path: Path,
    options: Options | None = None,
    start_s: float | None = None,
    progress: Progress | None = None,
) -> Analysis:
    """Return the same in Unix time: from `start_s` if given, else by the file's own clock."""
    return _analyze(path, options or Options(), start_s, progress or _quietly)


def read_observations(
    path: Path, options: Options | None = None
) -> Iterator[Observation]:
    """Yield the observations of a radar, table or EDF recording, with times from 0."""
    options, source = options or Options(), recognise(path)
    if source in _RADAR:
        return _observe_echoes(_RADAR[source](path), options)
    if source in (Source.AUDIO, Source.VIDEO):
        raise InputError(f"{source} holds no night to observe")
    people = _signals(path, source, options, Notes(options.use))
    each = (SignalObserver(s, n).observations() for n, s in enumerate(people))
    return merge(*each, key=attrgetter("time_s"))


def _quietly(done_s: float, length_s: float | None) -> None:
    """Show no progress."""


def _analyze(
    path: Path, options: Options, start_s: float | None, progress: Progress
) -> Analysis:
    notes = Notes(options.use)
    analysis = _run(path, options, start_s, progress, notes)
    for sleeper in analysis.sleepers or ():
        for sentence in sleeper.warnings:
            notes.warn(sentence)
    return replace(
        analysis,
        used={role: tuple(names) for role, names in notes.used.items()},
        ignored=tuple(notes.ignored),
        warnings=tuple(notes.warnings),
    )


def _run(
    path: Path,
    options: Options,
    start_s: float | None,
    progress: Progress,
    notes: Notes,
) -> Analysis:
    source = recognise(path)
    if source in (Source.TABLE, Source.EDF):
        return _analyze_signals(
            source,
            _signals(path, source, options, notes),
            options,
            start_s,
            progress,
            notes,
        )
    if start_s is None:
        raise InputError(
            f"a recording of this kind ({source}) has no clock; give its start time"
        )
    if source is Source.VIDEO:
        return _analyze_video(path, start_s)
    length_s = expected_length_s(path, source)
    end_s = 0.0

    def note(block: EchoBlock | AudioBlock) -> float:
        nonlocal end_s
        progress(end_s := block.end_s, length_s)
        return block.time_s + start_s

    if source is Source.AUDIO:
        sounds = _sounds(
            replace(block, time_s=note(block)) for block in read_audio(path)
        )
        return Analysis(source, start_s, end_s, sounds=sounds)
    bed = BedRun(options.bed, start_s)
    blocks = (replace(block, time_s=note(block)) for block in _RADAR[source](path))
    bed.run(_observe_echoes(blocks, options))
    return Analysis(source, start_s, end_s, bed.sleepers(end_s, has_wave=True))


def _signals(
    path: Path, source: Source, options: Options, notes: Notes
) -> list[Signals]:
    if source is Source.EDF:
        return [read_edf(path, options.zone)]
    return read_tables(path, options.bed.sleepers, options.zone, notes)


def _analyze_signals(
    source: Source,
    people: list[Signals],
    options: Options,
    start_s: float | None,
    progress: Progress,
    notes: Notes,
) -> Analysis:
    first = people[0]
    if first.kinds == {Kind.GYROSCOPE}:
        raise InputError(
            "a gyroscope alone shows neither sleep nor activity; add acceleration"
        )
    origin_s = _own_start(first) if start_s is None else start_s
    observers = [
        SignalObserver(signals, sleeper, origin_s, _names(notes, sleeper))
        for sleeper, signals in enumerate(people)
    ]
    room = (replace(item, time_s=item.time_s + origin_s) for item in first.room)
    streams = (
        (o.inputs if hasattr(BedRun, "takes_readings") else o.observations)(
            lambda done_s: progress(done_s, first.length_s)
        )
        for o in observers
    )

    def inputs() -> Iterator[BedInput]:
        yield from merge(room, *streams, key=attrgetter("time_s"))
        yield Silence(origin_s + round(max(o.duration_s for o in observers)))

    sensors = tuple(sensor for observer in observers for sensor in observer.sensors)
    bed = BedRun(replace(options.bed, sleepers=len(people), sensors=sensors), origin_s)
    bed.run(inputs())
    duration_s = max(observer.duration_s for observer in observers)
    observer = observers[0]
    return Analysis(
        source,
        origin_s,
        duration_s,
        bed.sleepers(duration_s, Kind.CHEST in first.kinds)
        if observer.is_in_bed
        else None,
        beats_s=tuple(observer.beats_s) if Kind.ECG in first.kinds else None,
        stretches=tuple(observer.stretches)
        if Kind.ACCELERATION in first.kinds
        else None,
    )


def _names(notes: Notes, sleeper: int) -> dict[Kind, str]:
    """Return what the file calls each signal, so that warnings speak of it."""
    names = {kind: notes.used.get(kind.role, [])[sleeper:] for kind in Kind}
    return {kind: theirs[0] for kind, theirs in names.items() if theirs}


def _own_start(signals: Signals) -> float:
    if signals.start is None:
        raise InputError(
            "its times have no date, or one such as 01/02/2026 that can be read in two ways; "
            "give its start time"
        )
    if not signals.start.is_exact:
        raise InputError("its dates name no time zone; give one")
    return signals.start.time_s


# The chains below are slow to import, and the video's needs an optional package.


def _observe_echoes(
    blocks: Iterable[EchoBlock], options: Options
) -> Iterator[Observation]:
    from ..radar import RadarPipeline, RadarSettings

    pipeline = RadarPipeline(
        RadarSettings(sleepers=options.bed.sleepers, ages=options.ages)
    )
    for block in blocks:
        yield from pipeline.push(block)
    yield from pipeline.finish()


def _sounds(blocks: Iterable[AudioBlock]) -> tuple[Sound, ...]:
    from ..sound import detect_sounds

    sounds = (found for found in detect_sounds(blocks) if isinstance(found, Sound))
    return tuple(sorted(sounds, key=lambda sound: sound.start_s))


def _analyze_video(path: Path, start_s: float) -> Analysis:
    from ..video.decode import measure_video_file

    test = measure_video_file(path)
    coughs = tuple(
        Sound(
            start_s + max(at_s - _COUGH_S, 0),
            start_s + at_s,
            SoundKind.COUGH,
            level_db=0.0,
        )
        for at_s in test.coughs_s
    )
    person = SleeperAnalysis(breaths_per_min=round(test.breaths_per_min, 1))
    return Analysis(Source.VIDEO, start_s, test.duration_s, (person,), coughs)
