"""Evidence over nights, under the name that the library first gave it."""

from ..causes.evidence import Disturber, weigh

__all__ = ["Disturber", "weigh"]
