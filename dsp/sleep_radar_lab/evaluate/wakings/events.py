"""How soon and how rightly wakings and exits are announced, from echoes on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_dsp.room import CauseKind, sleeper_source
from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.records import Transition, TransitionKind

from ...simulator import HOUR, MINUTE, Scenario
from ...simulator.truth import Waking

# An event this late is counted as one missed and one extra.
MATCH_S = 120.0
EXACT_S = 2.0


@dataclass
class EventScore:
    """One kind of event against the truth."""

    due: int = 0
    extra: int = 0
    delays_s: list[float] = field(default_factory=list)

    def match(
        self, due_s: Sequence[float], fired: list[Transition]
    ) -> list[Transition | None]:
        """Score events, and return the one that answers each true time."""
        matches: list[Transition | None] = []
        for time_s in due_s:
            match = next((t for t in fired if abs(t.time_s - time_s) <= MATCH_S), None)
            if match is not None:
                self.delays_s.append(match.time_s - time_s)
            matches.append(match)
        self.due += len(due_s)
        self.extra += len(fired) - len(set(matches) - {None})
        return matches


@dataclass
class EventFigures:
    """Counts over all nights."""

    woke_up: EventScore = field(default_factory=EventScore)
    left_bed: EventScore = field(default_factory=EventScore)
    exact_onsets: int = 0
    caused: int = 0
    right_causes: int = 0
    uncaused: int = 0
    right_unknowns: int = 0


def eventful_night(seed: int) -> Scenario:
    """Return two hours with five wakings, one for no reason, two exits and some decoys."""
    room = Scenario(2 * HOUR, seed)
    rng = room.seed.rng("eventful night")
    sleeper = room.sleeper(
        distance_m=rng.uniform(0.45, 0.9),
        breaths_per_min=rng.uniform(10, 19),
        heart_bpm=rng.uniform(50, 75),
    )
    noise, light, boiler, warmth, morning = (
        minutes * MINUTE + rng.uniform(0, 60) for minutes in (20, 40, 62, 78, 110)
    )
    sleeper.goes_to_bed(30).falls_asleep(5 * MINUTE)
    room.noise(noise, wakes=sleeper).light(light, wakes=sleeper)
    sleeper.leaves_bed(light + 90, for_s=200).falls_asleep(light + 400)
    room.device("climate.boiler", boiler, CauseKind.CLIMATE, "heating", wakes=sleeper)
    room.temperature(warmth, by_c=2.5, wakes=sleeper)
    sleeper.wakes(morning).leaves_bed(morning + 200)
    room.device("light.lamp", morning + 6, CauseKind.LIGHT, operable=True).light(
        morning + 6
    )
    return room.suspect("switch.fridge", times=4)


def eventful_couple(seed: int) -> Scenario:
    """Return two hours in which each of two sleepers leaves, and one wakes the other."""
    room = Scenario(2 * HOUR, seed)
    rng = room.seed.rng("eventful couple")
    near_m = rng.uniform(0.45, 0.75)
    sleepers = [
        room.sleeper(
            distance_m=distance_m,
            breaths_per_min=rng.uniform(10, 19),
            heart_bpm=rng.uniform(50, 75),
        )
        .goes_to_bed(rng.uniform(30, 200))
        .falls_asleep(8 * MINUTE)
        for distance_m in (near_m, near_m + rng.uniform(0.55, 0.85))
    ]
    first, second = sleepers[seed % 2], sleepers[1 - seed % 2]
    noise, light, morning = (
        minutes * MINUTE + rng.uniform(0, 60) for minutes in (25, 60, 100)
    )
    room.noise(noise, wakes=first).light(light, wakes=second)
    first.leaves_bed(noise + 90, for_s=200).falls_asleep(noise + 400)
    second.wakes(noise + 93, for_s=150, cause=sleeper_source(seed % 2))
    second.leaves_bed(light + 90, for_s=200).falls_asleep(light + 400)
    first.wakes(morning).leaves_bed(morning + 200)
    return room


def measure_events(rooms: Iterable[Scenario]) -> EventFigures:
    """Run each room from its echoes on, and score every sleeper in it."""
    figures = EventFigures()
    for room in rooms:
        fired = list(_transitions(room))
        for index, truth in enumerate(room.truth().sleepers):
            own = [t for t in fired if t.sleeper == index]
            figures.left_bed.match(
                [end_s for _, end_s in truth.stays if end_s < room.duration_s],
                [t for t in own if t.kind is TransitionKind.LEFT_BED],
            )
            _score_wakings(figures, truth.wakings, own)
    return figures


def _score_wakings(
    figures: EventFigures, wakings: Sequence[Waking], fired: list[Transition]
) -> None:
    matches = figures.woke_up.match(
        [waking.onset_s for waking in wakings],
        [t for t in fired if t.kind is TransitionKind.WOKE_UP],
    )
    for waking, woke in zip(wakings, matches, strict=True):
        if woke is None:
            continue
        figures.exact_onsets += abs(woke.onset_s - waking.onset_s) <= EXACT_S
        blamed = woke.causes[0].source if woke.causes else None
        if waking.cause is None:
            figures.uncaused += 1
            figures.right_unknowns += blamed is None
        else:
            figures.caused += 1
            figures.right_causes += blamed == waking.cause


def _transitions(room: Scenario) -> Iterator[Transition]:
    """Yield transitions, each stamped with the time of the echoes that brought it out."""
    sleepers = len(room.sleepers)
    radar = RadarPipeline(RadarSettings(sleepers))
    engine = BedEngine(BedSettings(sleepers))
    for item in room.feed(block_s=1.0):
        if not isinstance(item, EchoBlock):
            engine.push(item)
            continue
        for observation in radar.push(item):
            for t in engine.push(observation):
                if isinstance(t, Transition):
                    yield Transition(item.end_s, t.sleeper, t.kind, t.onset_s, t.causes)
