"""Tables as people save them: our own, Polar's, Sensor Logger's and Home Assistant's."""

from .reading import read_tables

__all__ = ["read_tables"]
