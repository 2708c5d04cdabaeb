"""The catalogue in `products.toml`, whose head explains each field."""

import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ...sleep.sensors import Sensor, SensorKind, Signal
from .. import names
from ..bed import Binding

# These show a part of what a sensor sees, or both sleepers at once.
_PARTIAL = names.any_word(
    r"g(?:ate)?_?\d+ zone_?\d+ target_?[2-9] both either still static pin fast calibrated"
)


class Device(NamedTuple):
    """What Home Assistant's registry says about a device, as slugs."""

    integration: str = ""
    maker: str = ""
    model: str = ""


@dataclass(frozen=True, slots=True)
class Candidate:
    """An entity that might watch a bed. All but its id are slugs."""

    entity_id: str
    # The name that its integration gave it, without the device's.
    name: str
    # Its translation key and unique id, which no language or user changes.
    keys: tuple[str, ...] = ()
    # The name that its user gave it.
    label: str = ""
    device_class: str = ""
    device: str = ""
    enabled: bool = True

    @property
    def domain(self) -> str:
        """The kind of entity."""
        return self.entity_id.partition(".")[0]


@dataclass(frozen=True, slots=True)
class Rule:
    """How to find one of a product's entities, and how that entity behaves."""

    signal: Signal
    kind: SensorKind
    domain: str = "sensor"
    key: str | None = None
    name: str | None = None
    device_class: str | None = None
    hold_s: float | None = None
    reach_m: float | None = None
    codes: Mapping[str, float] = field(default_factory=dict)
    inverted: bool = False
    shown: str | None = None

    @property
    def role(self) -> Signal:
        """The field of the set-up in which such an entity belongs."""
        return role_of(self.signal)

    def find(self, candidates: Iterable[Candidate]) -> list[Candidate]:
        """Return the entities with this key, or failing that, this name or class."""
        same_domain = [each for each in candidates if each.domain == self.domain]
        keyed = [each for each in same_domain if self._has_key(each)]
        return keyed or [each for each in same_domain if self._is_called(each)]

    def _has_key(self, candidate: Candidate) -> bool:
        pattern = rf"(?:^|_)(?:{self.key})(?:_zigbee2mqtt)?$"
        return bool(self.key) and any(re.search(pattern, k) for k in candidate.keys)

    def _is_called(self, candidate: Candidate) -> bool:
        if is_partial(candidate):
            return False
        if self.device_class:
            return bool(re.fullmatch(self.device_class, candidate.device_class))
        return has_words(self.name or self.key, candidate.name)


class Match(NamedTuple):
    """An entity, and the catalogue's word on it."""

    candidate: Candidate
    rule: Rule
    product: "Product"

    def binding(self, sleeper: int) -> Binding:
        """Return it as one of a sleeper's sensors."""
        candidate, rule = self.candidate, self.rule
        sensor = Sensor(
            candidate.entity_id,
            rule.signal,
            sleeper,
            rule.kind,
            candidate.device,
            rule.hold_s,
            rule.reach_m,
        )
        codes = tuple((state, float(value)) for state, value in rule.codes.items())
        return Binding(sensor, rule.inverted, codes)


@dataclass(frozen=True, slots=True)
class Product:
    """A sensor on sale."""

    name: str
    entities: tuple[Rule, ...]
    kind: SensorKind = SensorKind.UNKNOWN
    integration: str | None = None
    maker: str | None = None
    model: str | None = None
    signature: str | None = None
    sides: str | None = None
    couple: bool = False
    whole_entry: bool = False
    zones: str | None = None
    room: bool = True
    refusal: str | None = None
    note: str = ""

    def is_device(self, device: Device) -> bool:
        """Whether the registry names this product."""
        wanted = (self.integration, self.maker, self.model)
        pairs = zip(wanted, device, strict=True)
        return any(wanted) and all(re.search(p, text) for p, text in pairs if p)

    def rule_for(self, candidate: Candidate, role: Signal) -> Rule:
        """Return how an entity behaves that the user chose for a role."""
        for product in (self, OTHER):
            for rule in product.entities:
                if rule.role is role and rule.find([candidate]):
                    if product is self or self.kind is SensorKind.UNKNOWN:
                        return rule
                    # The other sensors of a radar are no mats, whatever their names.
                    is_pir = rule.kind is SensorKind.PIR
                    return Rule(rule.signal, rule.kind if is_pir else self.kind)
        return Rule(role, self.kind)


def role_of(signal: Signal) -> Signal:
    """Return the field of the set-up in which a signal belongs."""
    roles = {Signal.LOAD: Signal.PRESENCE, Signal.DISTANCE: Signal.MOVEMENT}
    return roles.get(signal, signal)


def has_words(pattern: str | None, name: str) -> bool:
    """Whether a pattern matches whole words of a name."""
    return bool(pattern and re.search(rf"(?:^|_)(?:{pattern})(?:_|$)", name))


def is_partial(candidate: Candidate) -> bool:
    """Whether an entity is a single gate or zone, both sides at once, or a summary."""
    is_summary = candidate.domain == "sensor" and names.DERIVED.search(candidate.name)
    return bool(is_summary or _PARTIAL.search(candidate.name))


def product_of(device: Device, candidates: Sequence[Candidate]) -> Product:
    """Return what a device is: by the registry, or else by its entities' names."""
    named = (product for product in PRODUCTS if product.is_device(device))
    signed = (
        product
        for product in PRODUCTS
        if any(has_words(product.signature, each.name) for each in candidates)
    )
    return next(named, None) or next(signed, OTHER)


def _product(row: dict[str, Any]) -> Product:
    kind = SensorKind(row.get("kind", SensorKind.UNKNOWN))
    rules = tuple(
        Rule(
            **entity
            | {
                "signal": Signal(entity["signal"]),
                "kind": SensorKind(entity.get("kind", kind)),
            }
        )
        for entity in row["entities"]
    )
    return Product(**row | {"kind": kind, "entities": rules})


_TABLES = tomllib.loads(Path(__file__).with_name("products.toml").read_text("utf-8"))
PRODUCTS = tuple(map(_product, _TABLES["product"]))
OTHER = _product(_TABLES["other"])
