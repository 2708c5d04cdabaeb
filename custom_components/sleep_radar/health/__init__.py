"""Health over days: respiratory status, breathing tests, personal days and energy."""

from .household import Health

__all__ = ["Health"]
