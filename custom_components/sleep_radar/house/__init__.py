"""What in the whole house wakes a sleeper. It listens to a bed, and revises its nights."""

from .inquiry import async_setup_entry
from .renames import async_setup

__all__ = ["async_setup", "async_setup_entry"]
