"""Errors that the engine raises on purpose."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause in one line."""
