"""Health over days: respiratory status, breathing tests, personal days and energy."""

from .household import Health, async_load_health, health_of

__all__ = ["Health", "async_load_health", "health_of"]
