"""A language's sentence templates, made ready for sentence triggers."""

import re
from collections.abc import Collection, Iterable

from .languages import Language
from .question import speakable

_RULE = re.compile(r"<(\w+)>")


def expand(
    templates: Iterable[str], language: Language, names: Collection[str]
) -> list[str]:
    """Write out the rules and the sleepers' names, since triggers know neither."""
    rules = language["rules"] | {"name": f"({'|'.join(sorted(names))})"}

    def written_out(template: str) -> str:
        return _RULE.sub(lambda rule: written_out(rules[rule[1]]), template)

    return [written_out(template) for template in templates]


def name_in(sentence: str, names: Collection[str]) -> str | None:
    """Return the first of the names in a sentence, also in its possessive form."""
    longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    found = re.search(rf"\b({longest_first})s?\b", speakable(sentence))
    return found[1] if found else None


def means_last_night(sentence: str, language: Language) -> bool:
    """Whether a sentence asks about last night in so many words."""
    return any(speakable(p) in speakable(sentence) for p in language["last_night"])
