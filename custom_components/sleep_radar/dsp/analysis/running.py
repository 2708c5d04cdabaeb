"""Each kind of input's way through the engine."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from heapq import merge
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from ..echo import EchoBlock
from ..errors import InputError
from ..formats.audio import AudioBlock, read_audio
from ..formats.echo_file import read_echo_file
from ..formats.edf import read_edf
from ..formats.exports import read_export
from ..formats.infineon import read_infineon
from ..formats.mr60_capture import read_header
from ..formats.notes import Notes
from ..formats.signals import Kind, Signals, Start
from ..formats.tables import read_tables
from ..formats.tables.history import HistorySignals
from ..observation import Observation
from ..room import Sound, SoundKind
from ..sleep.evidence import judge
from ..sleep.inputs import BedInput, Silence
from ..sleep.stages import EPOCH_S
from .bed import BedRun
from .exported import analyze_export, epochs_of, start_of
from .history import analyze_history
from .lengths import expected_length_s
from .observing import SignalObserver
from .recognition import recognise
from .records import Analysis, Options, SleeperAnalysis, Source
from .rest import SHORTEST_REST_S, find_rest, in_bed_during, may_hold_days

# Told how much is done and about how much there is: in seconds, or while an export is
# being read, in characters. It may raise to stop the work.
Progress = Callable[[float, float | None], None]

_RADAR = {Source.ECHO_FILE: read_echo_file, Source.INFINEON: read_infineon}
# A video times a cough at the chest's lowest point, which is about where its sound ends.
_COUGH_S = 0.3


class _Job(NamedTuple):
    source: Source
    options: Options
    notes: Notes
    progress: Progress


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
    if source is Source.KIT:
        return _observe_kit(path, 0.0, options)
    if source in (Source.AUDIO, Source.VIDEO, Source.EXPORT):
        raise InputError(f"{source} holds no night to observe")
    people = _signals(path, source, options, Notes(options.use))
    each = (SignalObserver(s, n).observations() for n, s in enumerate(people))
    return merge(*each, key=attrgetter("time_s"))


def _quietly(done_s: float, length_s: float | None) -> None:
    """Show no progress."""


def _analyze(
    path: Path, options: Options, start_s: float | None, progress: Progress
) -> Analysis:
    notes, source = Notes(options.use), recognise(path)
    job = _Job(source, options, notes, progress)
    if source is Source.EXPORT:
        analysis = _analyze_export(path, job, start_s)
    elif source in (Source.TABLE, Source.EDF):
        people = _signals(path, source, options, notes)
        origin_s = _own_start(people[0].start) if start_s is None else start_s
        analysis = _analyze_days(
            people,
            lambda: _signals(path, source, options, Notes(options.use))[0],
            job,
            origin_s,
        )
    else:
        notes.check_choices()
        analysis = _analyze_stream(path, job, start_s)
    for sleeper in analysis.sleepers or ():
        for sentence in sleeper.warnings:
            notes.warn(sentence)
    return replace(
        analysis,
        sleepers=analysis.sleepers and tuple(map(_judged, analysis.sleepers)),
        used={role: tuple(names) for role, names in notes.used.items()},
        ignored=tuple(notes.ignored),
        warnings=tuple(notes.warnings),
    )


def _judged(sleeper: SleeperAnalysis) -> SleeperAnalysis:
    nights, disturbers = judge(sleeper.nights)
    return replace(sleeper, nights=nights, disturbers=disturbers)


def _analyze_export(path: Path, job: _Job, start_s: float | None) -> Analysis:
    export = read_export(path, job.options.zone, job.notes, job.progress)
    job.notes.check_choices()
    origin_s = _own_start(start_of(export)) if start_s is None else start_s
    length_s = float(EPOCH_S * len(epochs_of(export)))

    def score(signals: Signals, from_s: float) -> SleeperAnalysis:
        def progress(done_s: float, _length_s: float | None) -> None:
            job.progress(from_s - origin_s + done_s, length_s)

        part = _analyze_days(
            [signals], lambda: signals, job._replace(progress=progress), from_s
        )
        return part.sleepers[0] if part.sleepers else SleeperAnalysis()

    return analyze_export(export, origin_s, score)


def _analyze_kit(path: Path, job: _Job, start_s: float | None) -> Analysis:
    origin_s = read_header(path).start_s if start_s is None else start_s
    bed, end_s = BedRun(replace(job.options.bed, sleepers=1), origin_s), 0.0

    def inputs() -> Iterator[Observation]:
        nonlocal end_s
        for seen in _observe_kit(path, origin_s, job.options):
            job.progress(end_s := seen.time_s + 1 - origin_s, None)
            yield seen

    bed.run(inputs())
    return Analysis(Source.KIT, origin_s, end_s, bed.sleepers(end_s, has_wave=True))


def _analyze_stream(path: Path, job: _Job, start_s: float | None) -> Analysis:
    """Analyse radar, sound or film, which have no columns to choose from."""
    source, options, _, progress = job
    if source is Source.KIT:
        return _analyze_kit(path, job, start_s)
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
    people = (
        [read_edf(path, options.zone, notes)]
        if source is Source.EDF
        else read_tables(path, options.bed.sleepers, options.zone, notes)
    )
    notes.check_choices()
    return people


def _analyze_days(
    people: list[Signals], read_again: Callable[[], Signals], job: _Job, origin_s: float
) -> Analysis:
    """Analyse signals, with a first pass for the nights if they run around the clock."""
    is_open = may_hold_days(people[0]) and not isinstance(people[0], HistorySignals)
    if not (is_open and (rest := find_rest(read_again().batches))):
        return _analyze_signals(people, job, origin_s)
    job.notes.warn(
        "it runs through the day, so sleep was only looked for where the pulse stays low "
        f"for {SHORTEST_REST_S // 3600} hours or more"
    )
    analysis = _analyze_signals([in_bed_during(people[0], rest)], job, origin_s)
    sleepers = (
        replace(s, heart_bpm=s.heart_bpm or rest.heart_bpm)
        for s in analysis.sleepers or ()
    )
    return replace(analysis, sleepers=tuple(sleepers))


def _analyze_signals(people: list[Signals], job: _Job, origin_s: float) -> Analysis:
    source, options, notes, progress = job
    first = people[0]
    if first.kinds == {Kind.GYROSCOPE}:
        raise InputError(
            "a gyroscope alone shows neither sleep nor activity; add acceleration"
        )
    if isinstance(first, HistorySignals):
        settings = replace(options.bed, sleepers=len(people))
        return analyze_history(first.history, settings, origin_s, progress)
    observers = [
        SignalObserver(signals, sleeper, origin_s, _names(notes, sleeper))
        for sleeper, signals in enumerate(people)
    ]
    room = (replace(item, time_s=item.time_s + origin_s) for item in first.room)
    streams = (
        o.inputs(lambda done_s: progress(done_s, first.length_s)) for o in observers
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


def _own_start(start: Start | None) -> float:
    if start is None:
        raise InputError(
            "its times have no date, or one such as 01/02/2026 that can be read in two ways; "
            "give its start time"
        )
    if not start.is_exact:
        raise InputError("its dates name no time zone; give one")
    return start.time_s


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


def _observe_kit(path: Path, start_s: float, options: Options) -> Iterator[Observation]:
    from ..kit.chain import observe_capture

    return observe_capture(path, start_s, next(iter(options.ages), None))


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
