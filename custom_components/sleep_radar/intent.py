"""The voice answers as intents, for users' own sentences in any language."""

from typing import override

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.helpers import intent

from .voice import async_get_listener
from .voice.answers import TOPICS, async_answer
from .voice.question import Question
from .voice.slots import SLOTS, async_fill, schema_of


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register one intent for each topic."""
    for topic in TOPICS:
        intent.async_register(hass, SleepIntentHandler(topic))


class SleepIntentHandler(intent.IntentHandler):
    """Handles the intent `SleepRadarWakeCauses` for the topic `wake_causes`."""

    def __init__(self, topic: str) -> None:
        self.intent_type = f"SleepRadar{topic.title().replace('_', '')}"
        self.description = TOPICS[topic].description
        self._topic = topic

    @property
    @override
    def slot_schema(self) -> dict[probatio.Optional, object]:
        """Return the slots, which are all optional."""
        return schema_of(SLOTS)

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        """Answer about the beds that take voice questions."""
        hass = intent_obj.hass
        slots = self.async_validate_slots(intent_obj.slots)
        question = Question(
            self._topic,
            intent_obj.language,
            intent_obj.context,
            device_id=intent_obj.device_id,
            satellite_id=intent_obj.satellite_id,
        )
        values = {name: slot["value"] for name, slot in slots.items()}
        question = await async_fill(hass, question, values)
        reply = await async_answer(hass, async_get_listener(hass).beds, question)
        response = intent_obj.create_response()
        response.async_set_speech(reply.text)
        return response
