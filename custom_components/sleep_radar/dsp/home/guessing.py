"""The layout of a bedroom, from nothing but its entities' ids and states."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..errors import InputError
from ..room import Quantity
from ..sleep.sensors import Sensor, SensorKind, Signal
from . import names
from .bed import Binding, signal_shown
from .catalogue import OTHER, Candidate, Match, recognise_ids
from .catalogue.products import Rule, role_of
from .changes import KNOWN_DOMAINS
from .levels import quantity_of
from .reader import Layout
from .signs import SIGNS, sign_in_id
from .states import NO_STATE, EntityState, number_in

SUSPECT = "suspect"
INVERTED = "inverted"
_PER_MINUTE = {Signal.HEART_RATE: (25, 250), Signal.BREATHING_RATE: (3, 70)}
# A sensor with more different words than this shows text, not what a machine is doing.
_MOST_WORDS = 12


@dataclass(slots=True)
class Guess:
    """A layout, with an account of it for the user."""

    sleepers: int
    bindings: list[Binding] = field(default_factory=list)
    room_sensors: list[str] = field(default_factory=list)
    suspects: list[str] = field(default_factory=list)
    # Pairs of a role and an entity id.
    roles: list[tuple[str, str]] = field(default_factory=list)
    # The device classes that the user's choices give to entities.
    quantities: dict[str, Quantity] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @property
    def layout(self) -> Layout:
        """What to read the states with."""
        return Layout(
            tuple(self.bindings), tuple(self.room_sensors), tuple(self.suspects)
        )


def guess_layout(
    states: Mapping[str, Sequence[str]],
    sleepers: int,
    chosen: Mapping[str, Sequence[str]],
) -> Guess:
    """Return what each entity is, given some of its states and the user's choices."""
    chosen = {
        role: [e for name in ids if (e := name.strip().casefold()) in states]
        for role, ids in chosen.items()
    }
    taken = {e for role, ids in chosen.items() if role != INVERTED for e in ids}
    guess = Guess(sleepers)
    _add_bed(guess, states, chosen, taken)
    if not guess.bindings:
        raise InputError(
            "no entity's id shows presence, movement, heart rate or breathing rate"
            + "".join(f"; {warning}" for warning in guess.warnings)
            + "; choose one, for example with --use presence=binary_sensor.mat"
        )
    of_bed = {binding.sensor.source for binding in guess.bindings}
    rest = sorted(states.keys() - taken - of_bed)
    _add_signs(guess, rest, chosen)
    for quantity in Quantity:
        for entity_id in chosen.get(quantity, ()):
            guess.quantities[entity_id] = quantity
            guess.room_sensors.append(entity_id)
            guess.roles.append((quantity, entity_id))
    for entity_id in chosen.get(SUSPECT, ()):
        _add_suspect(guess, entity_id)
    for entity_id in rest:
        _add_to_room(guess, entity_id, states[entity_id], chosen)
    return guess


def _add_bed(
    guess: Guess,
    states: Mapping[str, Sequence[str]],
    chosen: Mapping[str, Sequence[str]],
    taken: set[str],
) -> None:
    known = {match.candidate.entity_id: match for match in recognise_ids(states)}
    picked = {s: ids for s in Signal if s not in SIGNS and (ids := chosen.get(s))}
    matches = [
        match
        for entity_id, match in known.items()
        if entity_id not in taken
        and match.rule.role not in map(role_of, picked)
        and _is_plausible(match, states[entity_id], guess.warnings.append)
    ]
    placed = _sides(guess, matches)
    for signal, ids in picked.items():
        for place, entity_id in enumerate(ids):
            match = _as_chosen(known.get(entity_id), entity_id, signal)
            placed.append(
                (place * guess.sleepers // max(len(ids), guess.sleepers), match)
            )
    for sleeper, match in sorted(placed, key=lambda each: each[0]):
        entity_id, binding = match.candidate.entity_id, match.binding(sleeper)
        signal = binding.sensor.signal
        guess.roles.append((signal if signal in picked else role_of(signal), entity_id))
        for state in () if binding.codes else states[entity_id]:
            signal = signal_shown(signal, EntityState(0.0, state))
        if entity_id in chosen.get(INVERTED, ()):
            guess.roles.append((INVERTED, entity_id))
            binding = replace(binding, inverted=not binding.inverted)
        elif binding.inverted:
            guess.warnings.append(
                f"{entity_id} looks like a contact, so off was taken as in bed; "
                f"--use inverted={entity_id} turns that round"
            )
        sensor = replace(binding.sensor, signal=signal)
        guess.bindings.append(replace(binding, sensor=sensor))


def _as_chosen(known: Match | None, entity_id: str, signal: Signal) -> Match:
    if known and signal in (known.rule.signal, known.rule.role):
        return known
    kind = SensorKind.CONTACT if signal is Signal.LOAD else SensorKind.UNKNOWN
    return Match(Candidate(entity_id, ""), Rule(signal, kind), OTHER)


def _is_plausible(
    match: Match, states: Iterable[str], warn: Callable[[str], None]
) -> bool:
    """Check a rate's values as well as its name."""
    if (limits := _PER_MINUTE.get(match.rule.signal)) is None:
        return True
    values = [value for value in map(number_in, states) if value]
    if 2 * sum(limits[0] <= value <= limits[1] for value in values) >= len(values):
        return True
    rate = match.rule.signal.replace("_", " ")
    warn(f"{match.candidate.entity_id} was left out, since its values are no {rate}")
    return False


def _sides(guess: Guess, matches: list[Match]) -> list[tuple[int, Match]]:
    """Give each entity to a sleeper: by left and right, or by the order of the ids."""
    side = {
        m.candidate.entity_id: names.side_named(m.candidate.entity_id) for m in matches
    }

    def pair(among: Iterable[Match]) -> str | None:
        ids = [e for m in among if side[e := m.candidate.entity_id] is not None]
        return " and ".join(ids) if {side[e] for e in ids} == {0, 1} else None

    if guess.sleepers == 1:
        if ids := pair(m for m in matches if m.product.couple):
            guess.sleepers = 2
            guess.warnings.append(
                f"{ids} were taken as two sleepers, the left one first"
            )
        elif ids := pair(m for m in matches if "in_bed" in m.candidate.entity_id):
            raise _uneven(Signal.PRESENCE, ids, guess.sleepers)
        else:
            if ids := pair(matches):
                guess.warnings.append(
                    f"{ids} were taken as one sleeper's; if two sleep there, say so"
                )
            return [(0, match) for match in matches]
    placed = [(s, m) for m in matches if (s := side[m.candidate.entity_id]) is not None]
    unnamed: dict[tuple[Signal, SensorKind], list[Match]] = {}
    for match in matches:
        if side[match.candidate.entity_id] is None:
            unnamed.setdefault((match.rule.signal, match.rule.kind), []).append(match)
    uneven = [group for group in unnamed.values() if len(group) != guess.sleepers]
    for group in unnamed.values():
        placed += enumerate(group) if group not in uneven else ()
    for group in uneven:
        ids = ", ".join(match.candidate.entity_id for match in group)
        if not placed:
            raise _uneven(group[0].rule.role, ids, guess.sleepers)
        guess.warnings.append(f"{ids} belongs to neither side, so it was left out")
    return placed


def _uneven(role: Signal, ids: str, sleepers: int) -> InputError:
    return InputError(
        f"{role} comes from {ids}; download one such entity for each sleeper and say how "
        f"many sleep there (now {sleepers}), or choose with --use {role}=ID"
    )


def _add_signs(
    guess: Guess, rest: Sequence[str], chosen: Mapping[str, Sequence[str]]
) -> None:
    for signal in SIGNS:
        ids = chosen.get(signal) or [e for e in rest if sign_in_id(e) is signal]
        is_anybodys = len(ids) > 1 or guess.sleepers > 1
        if signal is Signal.AWAY and is_anybodys and not chosen.get(signal):
            continue
        for place, entity_id in enumerate(ids):
            side = names.side_named(entity_id) if guess.sleepers > 1 else None
            if signal is Signal.AWAY:
                side = min(place, guess.sleepers - 1)
            guess.roles.append((signal, entity_id))
            guess.bindings += [
                Binding(Sensor(entity_id, signal, sleeper))
                for sleeper in range(guess.sleepers)
                if side in (None, sleeper)
            ]
            if signal is Signal.AWAKE and entity_id not in rest:
                _add_suspect(guess, entity_id)


def _add_to_room(
    guess: Guess,
    entity_id: str,
    states: Sequence[str],
    chosen: Mapping[str, Sequence[str]],
) -> None:
    domain = entity_id.partition(".")[0]
    if domain in KNOWN_DOMAINS:
        # What sees a part of the bed, or both its sleepers, would be blamed for their waking.
        if domain != "binary_sensor" or not _sees_the_bed(guess, entity_id):
            _add_suspect(guess, entity_id)
        return
    if domain != "sensor" or names.DERIVED.search(entity_id):
        return
    device_class = names.guess_device_class(entity_id)
    quantity = quantity_of(None, device_class)
    words = {s for s in states if s not in NO_STATE and number_in(s) is None}
    if words:
        if len(words) <= _MOST_WORDS and names.MACHINE.search(entity_id):
            _add_suspect(guess, entity_id)
    elif device_class == "water" or quantity is Quantity.POWER:
        _add_suspect(guess, entity_id)
    elif quantity is not Quantity.OTHER and not chosen.get(quantity):
        if names.ELSEWHERE.search(entity_id) or names.MACHINE.search(entity_id):
            _add_suspect(guess, entity_id)
        elif names.is_the_rooms(entity_id.partition(".")[2]):
            guess.room_sensors.append(entity_id)
            guess.roles.append((quantity, entity_id))


def _sees_the_bed(guess: Guess, entity_id: str) -> bool:
    if names.ELSEWHERE.search(entity_id):
        return False
    name = entity_id.partition(".")[2]
    devices = {binding.sensor.device for binding in guess.bindings} - {""}
    device_class = names.guess_device_class(entity_id)
    return device_class in (None, "motion", "vibration") and bool(
        device_class or names.SENSING.search(name) or name.startswith(tuple(devices))
    )


def _add_suspect(guess: Guess, entity_id: str) -> None:
    guess.suspects.append(entity_id)
    guess.roles.append((SUSPECT, entity_id))
