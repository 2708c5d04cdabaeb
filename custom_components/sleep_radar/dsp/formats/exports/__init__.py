"""Years of data from other makers: their own nights, and the rates beside them."""

from .collection import Export, Level, Totals
from .reading import is_export, read_export

__all__ = ["Export", "Level", "Totals", "is_export", "read_export"]
