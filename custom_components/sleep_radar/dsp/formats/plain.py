"""The engine's frozen records as JSON-ready values, and back."""

from ..plain import from_plain, to_plain

__all__ = ["from_plain", "to_plain"]
