"""What a language must supply for advice."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Wording:
    """Templates for `str.format`. Advice takes three wakings, so counts are plural."""

    decimal_mark: str
    # By kind of cause: what to call one of the node's own sensors.
    subjects: dict[str, str]
    # By action, with {name}, {by} and {count}.
    deeds: dict[str, str]
    by: str
    evidence: str
    chance: str
    no_chance: str
    # By the engine's advice key.
    remedies: dict[str, str]
