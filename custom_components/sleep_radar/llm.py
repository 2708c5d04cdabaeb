"""The voice queries as tools, for beds whose options allow it."""

from typing import override

import probatio
from homeassistant.components.llm import LLMTools
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.llm import (
    LLM_API_ASSIST,
    LLMContext,
    Tool,
    ToolAnnotations,
    ToolInput,
    ToolResult,
)

from .bed import Bed, async_loaded_beds
from .const import CONF_LLM_TOOLS, DOMAIN
from .voice.answers import TOPICS, About, async_answer
from .voice.question import Question
from .voice.slots import SLOTS, async_fill, schema_of

PROMPT = (
    f"Use the {DOMAIN} tools for questions about sleep. Leave `sleeper` out when users"
    " ask about themselves. The answers are wellness information, never a diagnosis."
)


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tools. They hold no names, since they are sent with every prompt."""
    if api_id != LLM_API_ASSIST or not _shared_beds(hass):
        return None
    queries = [key for key, topic in TOPICS.items() if topic.about is not About.BED]
    return LLMTools([SleepTool(topic) for topic in queries], PROMPT)


class SleepTool(Tool):
    """One topic."""

    integration = DOMAIN

    def __init__(self, key: str) -> None:
        topic = TOPICS[key]
        self.name = f"{DOMAIN}__{key}"
        self.title = self.description = topic.description
        self.parameters = probatio.Schema(schema_of(("sleeper", *topic.slots)))
        self.annotations = ToolAnnotations(
            read_only=not topic.changes_something,
            destructive=False,
            idempotent=True,
            open_world=False,
        )
        self._topic = key

    @override
    async def async_call(
        self, hass: HomeAssistant, tool_input: ToolInput, llm_context: LLMContext
    ) -> ToolResult:
        """Return the answer that Assist would speak."""
        # Models fill in what they mean to leave out with null or an empty text.
        given = {key: value for key, value in tool_input.tool_args.items() if value}
        arguments = probatio.Schema(schema_of(SLOTS))(given)
        question = Question(
            self._topic,
            llm_context.language,
            llm_context.context or Context(),
            device_id=llm_context.device_id,
        )
        question = await async_fill(hass, question, arguments)
        reply = await async_answer(hass, _shared_beds(hass), question)
        return ToolResult(data={"answer": reply.text})


def _shared_beds(hass: HomeAssistant) -> list[Bed]:
    return [b for b in async_loaded_beds(hass) if b.entry.options.get(CONF_LLM_TOOLS)]
