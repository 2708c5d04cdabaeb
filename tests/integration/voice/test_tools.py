"""The same answers as intents, and as tools for a language model."""

import json
from pathlib import Path

from homeassistant.core import Context
from homeassistant.helpers import intent, llm

from ..nights import make_night
from ..users import user_who_sees_only
from .phrasings import six_weeks


async def assist_api(hass, user=None):
    context = llm.LLMContext(
        "test", Context(user.id if user else None), "en", "conversation", None
    )
    return await llm.async_get_api(hass, llm.LLM_API_ASSIST, context)


def write(path, text):
    path.parent.mkdir(parents=True)
    path.write_text(text)


def ours(api):
    return [tool for tool in api.tools if tool.name.startswith("sleep_radar__")]


async def call(api, topic, **arguments):
    result = await api.async_call_tool(
        llm.ToolInput(f"sleep_radar__{topic}", arguments)
    )
    return result.data["answer"]


async def test_an_intent_answers_in_english_for_a_language_it_lacks(ask, home, bedroom):
    await bedroom.seed(make_night("2026-11-01 23:00"))

    response = await intent.async_handle(
        home,
        "test",
        "SleepRadarWakeCauses",
        {"sleeper": {"value": "left"}},
        language="fr",
    )

    assert response.speech["plain"]["speech"] == "Left slept through."


async def test_a_users_own_sentence_reaches_an_intent(ask, home, bedroom):
    await bedroom.seed(make_night("2026-11-01 23:00"))
    data = [{"sentences": ["who is to blame"], "slots": {"last_night": True}}]
    sentences = {"language": "en", "intents": {"SleepRadarWakeCauses": {"data": data}}}
    path = Path(home.config.path("custom_sentences", "en", "sleep.yaml"))
    await home.async_add_executor_job(write, path, json.dumps(sentences))

    assert await ask("Who is to blame?") == "You slept through."


async def test_a_model_gets_nothing_until_it_is_allowed(ask, home, bedroom):
    api = await assist_api(home)

    assert ours(api) == []
    assert "sleep_radar" not in api.api_prompt


async def test_the_tools_say_what_they_change_and_read_only_from_beds_that_allow_it(
    ask, home, set_up_bed
):
    shared = await set_up_bed("Left", llm_tools=True, voice=False)
    await set_up_bed("Guest", title="Spare")
    await shared.seed(make_night("2026-11-01 23:00"))
    api = await assist_api(home)

    assert {t.name for t in ours(api) if not t.annotations.read_only} == {
        "sleep_radar__set_alarm",
        "sleep_radar__cancel_alarm",
    }
    assert not {"sleep_radar__pause", "sleep_radar__set_up"} & {
        t.name for t in ours(api)
    }
    assert (await call(api, "sleep", sleeper="", last_night=None)).startswith(
        "You slept 7"
    )
    assert (
        await call(api, "sleep", sleeper="Guest")
        == "I don't track anyone of that name. I know Left."
    )


async def test_the_tools_keep_to_the_users_permissions(ask, home, set_up_bed):
    await set_up_bed(llm_tools=True)
    api = await assist_api(home, user_who_sees_only(home, "other"))

    assert (
        await call(api, "who_is_asleep") == "There is no bed that I may tell you about."
    )


async def test_the_tools_take_nights_times_devices_and_periods(ask, home, set_up_bed):
    bedroom = await set_up_bed(llm_tools=True)
    await bedroom.seed(*six_weeks())
    api = await assist_api(home)

    for night in ("2026-10-30", "Friday", "4 nights ago"):
        assert (await call(api, "wakings", night=night)).endswith("October 30.")
    assert "That was" not in await call(api, "sleep", night="last night")
    assert "can't place" in await call(api, "sleep", night="whenever")
    for time in ("03:00", "3", "03:00:00"):
        assert (await call(api, "wake_causes", time=time)).startswith("The gate")
    assert (await call(api, "woken_by", device="Boiler")).startswith("Yes.")
    assert await call(api, "week", period="October", figure="lowest_heart_rate") == (
        "The lowest heart rate averaged 47 a minute in October."
    )
    assert "in November, against" in await call(api, "compare", period="last_month")
    assert "7:30 AM on November 3" in await call(api, "set_alarm", time="07:30")
