"""What entities are, going by their ids alone, which is all that a history file has."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...sleep.sensors import Signal
from .. import names
from .products import OTHER, PRODUCTS, Candidate, Match, Product

# A bed that keeps its sleepers apart by key, as Sleep Number does, only gives nightly means.
_RATES = (Signal.HEART_RATE, Signal.BREATHING_RATE)


def recognise_ids(entity_ids: Iterable[str]) -> list[Match]:
    """Return the entities that watch a bed, in the order of their ids."""
    rest = [
        Candidate(entity_id, entity_id.partition(".")[2])
        for entity_id in sorted(entity_ids)
        if names.BED.search(entity_id)
        or not (names.ELSEWHERE.search(entity_id) or names.MACHINE.search(entity_id))
    ]
    matches: list[Match] = []
    for product in PRODUCTS:
        for prefix in _prefixes(product, rest):
            device = [
                replace(each, name=each.name.removeprefix(prefix), device=prefix or "_")
                for each in rest
                if each.name.startswith(prefix)
            ]
            taken, passed_over = _of_product(product, device)
            matches += taken
            known = passed_over | {match.candidate.entity_id for match in taken}
            rest = [each for each in rest if each.entity_id not in known]
    for candidate in rest:
        rules = (rule for rule in OTHER.entities if rule.find([candidate]))
        if rule := next(rules, None):
            matches.append(Match(candidate, rule, OTHER))
    return sorted(matches, key=lambda match: match.candidate.entity_id)


def _prefixes(product: Product, candidates: list[Candidate]) -> Iterator[str]:
    """Yield the beginnings of the ids of each such device, longest first."""
    if product.signature is None:
        return
    signature = re.compile(rf"(?<![^_])(?:{product.signature})$")
    found = (signature.search(each.name) for each in candidates)
    prefixes = {match.string[: match.start()] for match in found if match}
    whole = (p for p in prefixes if not re.search(r"(?:^|_)(?:g|gate|zone)_?\d+_$", p))
    yield from sorted(whole, key=lambda prefix: (-len(prefix), prefix))


def _of_product(
    product: Product, device: list[Candidate]
) -> tuple[list[Match], set[str]]:
    """Return the best of a device's entities for each role, and the ids of the others."""
    taken: list[Match] = []
    passed_over: set[str] = set()
    # A shared beginning such as "bedroom" does not make a mat a part of a radar.
    device = [each for each in device if product.couple or not _is_of_a_bed(each)]
    for rule in product.entities:
        found = rule.find(device)
        if any(match.rule.role is rule.role for match in taken):
            passed_over.update(each.entity_id for each in found)
        else:
            taken += [Match(each, rule, product) for each in found]
    if product.sides == "key":
        summaries = (r for r in OTHER.entities if r.signal in _RATES)
        passed_over.update(e.entity_id for r in summaries for e in r.find(device))
    return taken, passed_over


def _is_of_a_bed(candidate: Candidate) -> bool:
    return bool(re.match(r"(?:bed|mat|mattress)_", candidate.name))
