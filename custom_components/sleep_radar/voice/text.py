"""What was said, made plain enough to match patterns against."""

import re
from functools import cache

# Enough for minutes, dates and distances in days.
_LARGEST_NUMBER = 90


def speakable(text: str) -> str:
    """Return text as lower-case words, with nothing that sentence syntax would read."""
    return " ".join(re.findall(r"\w+(?:['-]\w+)*", text.lower()))


def plain(sentence: str) -> str:
    """Return lower-case words, keeping the marks inside a time or a date."""
    lower = sentence.lower().replace("\u2019", "'")
    return " ".join(re.findall(r"\w+(?:['.:-]\w+)*", lower))


def find(pattern: str, text: str) -> re.Match[str] | None:
    """Return the first match of whole words."""
    return re.search(rf"\b(?:{pattern})\b", text)


def without(pattern: str, text: str) -> str:
    """Return the text less every match of whole words."""
    return " ".join(re.sub(rf"\b(?:{pattern})\b", " ", text).split())


def with_digits(text: str, language: str) -> str:
    """Turn "six thirty" into "6 30". The first call for a language blocks."""
    numbers = _numbers(language)
    longest_first = "|".join(sorted(numbers, key=len, reverse=True))
    spaced = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", " ", text)
    return re.sub(rf"\b(?:{longest_first})\b", lambda word: numbers[word[0]], spaced)


@cache
def _numbers(language: str) -> dict[str, str]:
    # It comes with Assist, which a home need not have.
    from unicode_rbnf import FormatPurpose, RbnfEngine

    engine = RbnfEngine.for_language(language)
    return {
        spelled.replace("-", " "): str(number)
        for number in range(_LARGEST_NUMBER + 1)
        for purpose in (FormatPurpose.CARDINAL, FormatPurpose.ORDINAL)
        for spelled in engine.format_number(number, purpose).text_by_ruleset.values()
    }
