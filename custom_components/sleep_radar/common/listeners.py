"""A typed list of callbacks."""

from collections.abc import Callable

from homeassistant.core import CALLBACK_TYPE, callback

from ..const import LOGGER


class Listeners[*Args]:
    """Callbacks in the event loop. One that fails does not stop the others."""

    def __init__(self) -> None:
        self._listeners: list[Callable[[*Args], None]] = []

    @callback
    def async_listen(self, listener: Callable[[*Args], None]) -> CALLBACK_TYPE:
        """Call `listener` from now on, until the returned function is called."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    @callback
    def async_notify(self, *args: *Args) -> None:
        """Call every listener."""
        for listener in tuple(self._listeners):
            try:
                listener(*args)
            except Exception:  # noqa: BLE001
                LOGGER.exception("A listener failed")
