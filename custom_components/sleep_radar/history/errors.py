"""What can go wrong with the history file."""

from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN


class HistoryError(HomeAssistantError):
    """The file cannot be read or written just now, as on a full disk."""

    def __init__(self, cause: object) -> None:
        super().__init__(
            translation_domain=DOMAIN,
            translation_key="history_unavailable",
            translation_placeholders={"error": str(cause)},
        )


class NewerHistoryError(HistoryError):
    """A later release wrote the file, so this one must leave it alone."""
