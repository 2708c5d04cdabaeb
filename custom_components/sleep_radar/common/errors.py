"""Errors that are shown to the user in their language."""

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN


def refusal(key: str, **placeholders: str) -> ServiceValidationError:
    """Return the error for a call that cannot be carried out as it stands."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key=key,
        translation_placeholders=placeholders,
    )
