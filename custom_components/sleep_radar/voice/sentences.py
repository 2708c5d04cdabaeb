"""A language's sentence templates, made ready for sentence triggers."""

import re
from collections.abc import Collection, Iterable

from ..languages import Words
from .text import speakable

_RULE = re.compile(r"<(\w+)>")
# An empty choice would match where no name was said.
_NOBODY = "sleep radar nobody"


def expand(
    templates: Iterable[str], language: Words, names: Collection[str]
) -> list[str]:
    """Write out the rules and the sleepers' names, since triggers know neither."""
    rules = language["rules"] | {"name": f"({'|'.join(sorted(names)) or _NOBODY})"}

    def written_out(template: str) -> str:
        return _RULE.sub(lambda rule: written_out(rules[rule[1]]), template)

    return [written_out(template) for template in templates]


def name_in(sentence: str, names: Collection[str]) -> str | None:
    """Return the first of the names in a sentence, also in its possessive form."""
    longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    found = re.search(rf"\b({longest_first})s?\b", speakable(sentence))
    return found[1] if found and names else None
