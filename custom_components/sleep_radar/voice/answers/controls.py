"""Commands: pause, resume and set up tracking."""

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components import persistent_notification
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations

from ...bed import Bed, CalibrationError
from ...bed.devices import async_entity_id
from ...const import DOMAIN, LOGGER
from ...reports.recall import Recall
from ...sources.base import Feed
from ..question import Question
from ..speech import Speech


async def async_pause(recall: Recall, _question: Question, speech: Speech) -> str:
    """Pause the bed's tracking."""
    if not _may_control(recall, Platform.SWITCH, "tracking"):
        return speech.say("not_allowed")
    await recall.bed.async_set_tracking(False)
    return speech.say("paused")


async def async_resume(recall: Recall, _question: Question, speech: Speech) -> str:
    """Resume the bed's tracking."""
    if not _may_control(recall, Platform.SWITCH, "tracking"):
        return speech.say("not_allowed")
    await recall.bed.async_set_tracking(True)
    return speech.say("resumed")


async def async_set_up(recall: Recall, question: Question, speech: Speech) -> str:
    """Start the guided set-up. It outlasts a conversation, so its result comes later."""
    bed = recall.bed
    if Feed.RADAR not in bed.feeds:
        return speech.say("set_up_not_needed")
    if not _may_control(recall, Platform.BUTTON, "calibrate"):
        return speech.say("not_allowed")
    bed.entry.async_create_background_task(
        bed.hass, _async_calibrate(bed, question, speech), f"{DOMAIN} spoken set-up"
    )
    return speech.say("set_up_started")


async def _async_calibrate(bed: Bed, question: Question, speech: Speech) -> None:
    hass = bed.hass
    try:
        await bed.async_calibrate()
    except CalibrationError as error:
        texts = await async_get_translations(
            hass, question.language or hass.config.language, "exceptions", [DOMAIN]
        )
        key = f"component.{DOMAIN}.exceptions.{error.translation_key}.message"
        message = texts.get(key, str(error))
    else:
        message = speech.say("set_up_done")

    if question.satellite_id is not None:
        announcement = {ATTR_ENTITY_ID: question.satellite_id, "message": message}
        try:
            await hass.services.async_call(
                "assist_satellite", "announce", announcement, blocking=True
            )
        except HomeAssistantError:
            LOGGER.debug("The satellite cannot announce the result of the set-up")
        else:
            return
    persistent_notification.async_create(
        hass, message, "Sleep Radar", f"{DOMAIN}_set_up_{bed.entry.entry_id}"
    )


def _may_control(recall: Recall, platform: Platform, key: str) -> bool:
    bed, user = recall.bed, recall.user
    entity_id = async_entity_id(bed.hass, bed.entry.entry_id, platform, key)
    return user is None or (
        entity_id is not None
        and user.permissions.check_entity(entity_id, POLICY_CONTROL)
    )
