"""All of one sleeper's sensors, and what those that can be believed say together."""

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ..records import SensorStatus, Trust
from ..sensors import Reading, Sensor, SensorKind, Signal
from .base import NEVER_S, Channel
from .coverage import OTHER_SIGNS, OWN_SIGNS, Coverage, Felt
from .distance import USUAL_REACH_M, DistanceSensor
from .movement import MOVING_FROM, RADAR_HOLD_S, Motion, MovementSensor
from .observer import Observer
from .presence import PresenceSensor
from .rates import RateSensor
from .signs import Sign

AnySensor = PresenceSensor | MovementSensor | RateSensor | DistanceSensor | Sign

_CLASSES: dict[Signal, type[AnySensor]] = {
    Signal.PRESENCE: PresenceSensor,
    Signal.LOAD: PresenceSensor,
    Signal.MOVEMENT: MovementSensor,
    Signal.HEART_RATE: RateSensor,
    Signal.BREATHING_RATE: RateSensor,
    Signal.DISTANCE: DistanceSensor,
    Signal.AWAKE: Sign,
    Signal.AWAY: Sign,
}

_HEART_RATE = Signal.HEART_RATE.value


class Group(StrEnum):
    """A group of sensors that err alike, and so have one vote on presence.

    Within a group any one is enough, as each of two strips covers half of the bed.
    """

    CONTACT = "contact"
    RADAR = "radar"
    UNKNOWN = "unknown"
    # Rates from a device at the bed that has no presence of its own.
    VITALS = "vitals"
    OBSERVER = "observer"


_GROUPS = {SensorKind.CONTACT: Group.CONTACT, SensorKind.RADAR: Group.RADAR}


class Vote(NamedTuple):
    """Whether a group sees somebody, since when, and how late it is known to clear."""

    on: bool
    since_s: float
    hold_s: float = 0.0


@dataclass(frozen=True, slots=True)
class SensesMemory:
    """Every sensor as it was at some moment."""

    presences: tuple[PresenceSensor, ...] = ()
    movements: tuple[MovementSensor, ...] = ()
    rates: tuple[RateSensor, ...] = ()
    distances: tuple[DistanceSensor, ...] = ()
    signs: tuple[Sign, ...] = ()
    observer: Observer | None = None


class Senses:
    """Routes readings to sensors, and pools what they say."""

    def __init__(
        self, described: Iterable[Sensor], memory: SensesMemory, *, resume: bool
    ) -> None:
        self.presences: list[PresenceSensor] = []
        self.movements: list[MovementSensor] = []
        self.rates: list[RateSensor] = []
        self.distances: list[DistanceSensor] = []
        self.signs: list[Sign] = []
        self.observer = copy(memory.observer) if resume else None
        self._sensors: dict[tuple[str, str], AnySensor] = {}
        self._described: dict[tuple[str, str], Sensor] = {
            (each.source, each.signal): each for each in described
        }
        self._verdicts: dict[tuple[str, str], SensorStatus] = {}
        self._presence_devices: set[str] = set()
        # Rates from a device at the bed that has no presence sensor.
        self._bedside_rates: list[RateSensor] = []
        self._votes: dict[Group, Vote] | None = None
        remembered: dict[tuple[str, str], AnySensor] = {}
        for group in (
            memory.presences,
            memory.movements,
            memory.rates,
            memory.distances,
            memory.signs,
        ):
            remembered |= {(each.source, each.signal): each for each in group}
        # A sensor that has been taken out of the settings is forgotten.
        for key in self._described or remembered:
            sensor = self._new(key)
            if type(known := remembered.get(key)) is type(sensor) and known:
                sensor = copy(known) if resume else known.afresh()
            self._add(sensor)

    def memory(self) -> SensesMemory:
        """Return a snapshot."""
        return SensesMemory(
            tuple(map(copy, self.presences)),
            tuple(map(copy, self.movements)),
            tuple(map(copy, self.rates)),
            tuple(map(copy, self.distances)),
            tuple(map(copy, self.signs)),
            copy(self.observer),
        )

    def about(self, sensor: Channel) -> Sensor:
        """Return what was known of a sensor beforehand."""
        return self._described[sensor.source, sensor.signal]

    def report(self, reading: Reading, time_s: float, value: float | None) -> bool:
        """Take a reading, and say whether it needs a closer look at once."""
        key = (reading.source, reading.signal)
        sensor = self._sensors.get(key) or self._add(self._new(key))
        if isinstance(sensor, MovementSensor):
            if value is not None and abs(value) == sensor.value:
                return False
            idle, was_off = not sensor.size, sensor.value is None
            sensor.report(time_s, value)
            return was_off or (sensor.size > 0 and (idle or sensor.period_s > 0))
        if value == sensor.value:
            return False
        if isinstance(sensor, RateSensor):
            was_valid = time_s < sensor.valid_until_s
            sensor.report(time_s, value)
            return was_valid != (time_s < sensor.valid_until_s)
        sensor.report(time_s, value)
        if isinstance(sensor, Sign):
            return False
        before, self._votes = self._votes, None
        moved = isinstance(sensor, DistanceSensor) and sensor.steps > 0
        return self._presence_votes() != before or moved

    def votes(self, time_s: float) -> dict[Group, Vote]:
        """Return the vote of each group that has one."""
        votes = self._presence_votes()
        if (observer := self.observer) and observer.is_heard(time_s):
            if not observer.worn:
                vote = Vote(observer.present, observer.switched_s)
                votes = votes | {Group.OBSERVER: vote}
        elif self._bedside_rates and (vitals := self._vital_voters()):
            on = any(time_s < each.valid_until_s for each in vitals)
            votes = votes | {Group.VITALS: Vote(on, time_s - 1)}
        return votes

    @property
    def senses_presence(self) -> bool:
        """Whether anything could tell an empty bed, even if it is silent just now."""
        observer = self.observer
        return bool(
            self.presences or (observer and not observer.worn) or self._vital_voters()
        )

    def coverage(self, time_s: float, *, arrived: bool) -> Coverage:
        """Return what can be sensed now. `arrived` says that somebody has been seen to get into bed."""
        coverage = Coverage()
        if (observer := self.observer) is not None:
            coverage.motion = observer.take()
            coverage.observed = observer.sending(time_s)
            coverage.sharp = coverage.exact
        for sensor in self.movements:
            motion = sensor.take(time_s)
            if self._feels(sensor):
                felt = Felt.AS_A_HOLD if sensor.is_holding() else Felt.AS_IT_HAPPENS
                felt = Felt.AS_A_SUM if sensor.period_s else felt
                self._felt(coverage, sensor, motion, felt)
            elif not (arrived or sensor.proven or sensor.value is None):
                # It has had no occasion yet to show that it works.
                coverage.sharp |= sensor.trust is Trust.TRUSTED and self._is_own(sensor)
        for distance in self.distances:
            motion = distance.take()
            if distance.proven and distance.value is not None:
                self._felt(coverage, distance, motion, Felt.AS_IT_HAPPENS)
        if self.rates:
            coverage.heart_bpm, breaths_per_min = self.rates_at(time_s - 1)
            coverage.heart_held = any(
                each.is_held(time_s) and each.value == coverage.heart_bpm
                for each in self.rates
            )
            coverage.vital = bool(coverage.heart_bpm or breaths_per_min)
        has_body = bool(coverage.vital or coverage.observed)
        coverage.on_body = has_body and not self.senses_presence
        return coverage

    def movement_sensors(self) -> list[MovementSensor | DistanceSensor]:
        """Return the sensors that would show a movement now."""
        return [
            *(each for each in self.movements if self._feels(each)),
            *(
                each
                for each in self.distances
                if each.proven and each.value is not None
            ),
        ]

    def is_moving(self, time_s: float) -> bool:
        """Whether a sensor that is believed shows more than a twitch."""
        return (
            self.observer is not None and self.observer.moved_s > time_s - 1.5
        ) or any(each.speaks and each.size >= MOVING_FROM for each in self.movements)

    def rates_at(self, time_s: float) -> tuple[float | None, float | None]:
        """Return the first heart rate and the first breathing rate that can be believed."""
        heart_bpm = breaths_per_min = None
        for sensor in self.rates:
            if (rate := sensor.at(time_s)) and self.is_near(sensor):
                if sensor.signal == _HEART_RATE:
                    heart_bpm = heart_bpm or rate
                else:
                    breaths_per_min = breaths_per_min or rate
        return heart_bpm, breaths_per_min

    def is_near(self, sensor: Channel) -> bool:
        """Whether its device's target, if it tells the distance, could be in the bed."""
        if not self.distances:
            return True
        about = self.about(sensor)
        for distance in self.distances:
            gate = self.about(distance)
            if (
                gate.device == about.device
                and about.kind not in (SensorKind.CONTACT, SensorKind.WORN)
                and (distance.value or 0) > (gate.reach_m or USUAL_REACH_M)
            ):
                return False
        return True

    def review(
        self, time_s: float, passed_s: float, in_bed: float, life_s: float
    ) -> float | None:
        """Judge each sensor. Return since when movement was false, if that has come out."""
        false_since_s = None
        in_bed_s = passed_s if in_bed > 0.5 else 0.0
        for presence in self.presences:
            trust = presence.trust
            presence.review(time_s, passed_s, in_bed, life_s)
            if presence.trust is not trust:
                self._votes = None
        for movement in self.movements:
            spoke = movement.speaks
            movement.review(time_s, in_bed_s)
            if spoke and movement.trust is Trust.STUCK:
                false_since_s = movement.spell_from_s
            elif spoke and movement.trust is Trust.CHATTERING:
                false_since_s = NEVER_S
        for rate in self.rates:
            rate.review(in_bed_s)
        for key, sensor in self._sensors.items():
            if sensor.trust is not Trust.TRUSTED:
                self._verdicts[key] = _status(sensor, sensor.trust)
            elif key in self._verdicts and self._verdicts[key].trust is Trust.DEAD:
                del self._verdicts[key]
        return false_since_s

    def faults(self) -> tuple[SensorStatus, ...]:
        """Return each sensor that was ever disbelieved, or has never had a say."""
        mute = [
            *(each for each in self.movements if not each.proven),
            *(each for each in self.presences if each.weighs and not each.proven),
        ]
        faults = {
            (each.source, each.signal): _status(each, Trust.DEAD) for each in mute
        }
        return tuple((faults | self._verdicts).values())

    def statuses(self) -> Iterator[SensorStatus]:
        """Yield what each sensor says, and whether it is believed."""
        for sensor in self._sensors.values():
            trust = Trust.UNAVAILABLE if sensor.value is None else sensor.trust
            yield _status(sensor, trust)

    def _presence_votes(self) -> dict[Group, Vote]:
        if self._votes is not None:
            return self._votes
        heard = [
            each
            for each in self.presences
            if each.on is not None and each.trust not in (Trust.STUCK, Trust.DEAD)
        ]
        proven = [each for each in heard if each.proven]
        steady = [each for each in proven if each.trust is Trust.TRUSTED]
        # Of sensors that have never switched, one that is on is the likelier to be faulty.
        voters = steady or proven or [each for each in heard if not each.on] or heard
        votes: dict[Group, Vote] = {}
        self._votes = votes
        for sensor in sorted(voters, key=lambda each: each.switched_s):
            about = self.about(sensor)
            kind = SensorKind.CONTACT if sensor.weighs else about.kind
            group = _GROUPS.get(kind, Group.UNKNOWN)
            if group not in votes or not votes[group].on:
                on = bool(sensor.on) and self.is_near(sensor)
                votes[group] = Vote(on, sensor.switched_s, about.hold_s or 0.0)
        return votes

    def _felt(
        self, coverage: Coverage, sensor: Channel, motion: Motion | None, felt: Felt
    ) -> None:
        coverage.felt = max(coverage.felt, felt)
        if self.about(sensor).kind is not SensorKind.PIR:
            coverage.sharp |= felt is not Felt.AS_A_SUM
            signs = OWN_SIGNS if self._is_own(sensor) else OTHER_SIGNS
            coverage.prior_signs = max(coverage.prior_signs, signs)
        most = coverage.motion.amount if coverage.motion else 0.0
        if motion and motion.amount > most and self.is_near(sensor):
            coverage.motion = motion

    def _is_own(self, sensor: Channel) -> bool:
        """Whether it is part of the one device that senses presence, if any does."""
        return self._presence_devices <= {self.about(sensor).device}

    def _feels(self, sensor: MovementSensor) -> bool:
        # A PIR may see nothing under a duvet, and then its silence is no stillness.
        return sensor.speaks and (
            sensor.sees_turns
            or self.about(sensor).kind is not SensorKind.PIR
            or not self.presences
        )

    def _vital_voters(self) -> list[RateSensor]:
        return [r for r in self._bedside_rates if r.proven and r.value is not None]

    def _new(self, key: tuple[str, str]) -> AnySensor:
        source, signal = key[0], Signal(key[1])
        about = self._described.setdefault(key, Sensor(source, signal))
        # All that a PIR knows of presence is that something moved.
        if signal is Signal.MOVEMENT or (
            signal is Signal.PRESENCE and about.kind is SensorKind.PIR
        ):
            sensor = MovementSensor(source, signal.value)
            if about.hold_s is not None:
                sensor.hold_s = about.hold_s
            elif about.kind is SensorKind.RADAR:
                sensor.hold_s = RADAR_HOLD_S
            return sensor
        return _CLASSES[signal](source, signal.value)

    def _add(self, sensor: AnySensor) -> AnySensor:
        self._sensors[sensor.source, sensor.signal] = sensor
        match sensor:
            case PresenceSensor():
                self.presences.append(sensor)
            case MovementSensor():
                self.movements.append(sensor)
            case RateSensor():
                self.rates.append(sensor)
            case DistanceSensor():
                self.distances.append(sensor)
            case Sign():
                self.signs.append(sensor)
        self._presence_devices = {self.about(each).device for each in self.presences}
        self._bedside_rates = [
            rate
            for rate in self.rates
            if self.about(rate).kind in _GROUPS
            and self.about(rate).device not in self._presence_devices
        ]
        return sensor


def _status(sensor: Channel, trust: Trust) -> SensorStatus:
    return SensorStatus(sensor.source, sensor.signal, sensor.value, trust)
