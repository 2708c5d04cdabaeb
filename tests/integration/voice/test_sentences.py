"""Each phrasing reaches its topic, and nothing else is captured."""

from string import Formatter
from unittest.mock import patch

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.voice.answers import TOPICS, Reply
from custom_components.sleep_radar.voice.languages import load_languages

LISTENER = "custom_components.sleep_radar.voice.listener"

PHRASINGS = {
    "sleep": ["How did I sleep last night?", "how was Left's night", "What's my sleep score?", "How long did I sleep?", "Wie habe ich letzte Nacht geschlafen?", "Wie war Lefts Nacht?"],
    "wake_causes": ["What woke me up?", "what woke up Left", "How many times did I wake up?", "Warum bin ich aufgewacht?", "Was hat Left heute Nacht geweckt?"],
    "fell_asleep": ["What time did I fall asleep?", "how long did it take Left to fall asleep", "Wann bin ich eingeschlafen?", "Wann ist Left ins Bett gegangen?"],
    "woke_up": ["When did I wake up this morning?", "when did Left get up", "Wann bin ich aufgewacht?", "Um wie viel Uhr ist Left aufgestanden?"],
    "stages": ["How much deep sleep?", "how much REM sleep did Left get", "Wie viel Tiefschlaf hatte ich?", "Wie viel REM-Schlaf hatte Left?"],
    "coughs": ["Did I cough last night?", "how often did Left cough", "Habe ich gehustet?", "Wie oft hat Left gehustet?"],
    "cough_trend": ["Is my cough getting better?", "is Left coughing more", "Wird mein Husten besser?", "Hustet Left weniger?"],
    "snoring": ["Did I snore?", "was Left snoring last night", "Habe ich geschnarcht?", "Wie lange hat Left geschnarcht?"],
    "snoring_trend": ["Is my snoring getting worse?", "is Left\u2019s snoring improving", "Schnarche ich mehr als sonst?", "Wird das Schnarchen von Left besser?"],
    "vitals": ["What was my heart rate last night?", "What's my breathing rate?", "what is Left's pulse", "Wie war mein Puls?", "Wie hoch war die Atemfrequenz von Left?"],
    "week": ["How was my week?", "How did I sleep this week?", "how has Left been sleeping", "Wie war meine Woche?", "Wie hat Left diese Woche geschlafen?"],
    "disturbers": ["What disturbs my sleep the most?", "what keeps waking Left up", "Was stört meinen Schlaf am meisten?", "Was weckt Left am häufigsten?"],
    "who_is_asleep": ["Is someone asleep?", "Who's still in bed?", "is Left sleeping", "Schläft noch jemand?", "Ist Left wach?"],
    "pause": ["Pause sleep tracking.", "stop tracking Left's sleep", "Schlafaufzeichnung pausieren", "Stoppe das Schlaftracking für Left"],
    "resume": ["Resume sleep tracking please", "start sleep tracking for Left", "Starte die Schlafaufzeichnung wieder"],
    "set_up": ["Set up sleep tracking", "calibrate the sleep radar", "Richte die Schlafaufzeichnung ein"],
}  # fmt: skip

NOT_OURS = [
    "turn on the bedroom light", "pause", "pause the music", "stop", "resume the timer",
    "set a sleep timer for ten minutes", "what time is it", "wake me up at seven",
    "is the computer asleep", "how did the baby sleep", "is the left window open", "Left",
    "what is the temperature in the bedroom", "how was the weather last night", "good night",
    "schalte das Licht ein", "pausiere die Musik", "wie spät ist es", "schläft der Hund",
]  # fmt: skip


async def test_every_phrasing_reaches_its_topic_and_no_other_sentence_does(
    ask, bedroom
):
    heard = []

    async def note(_hass, _beds, question):
        heard.append((question.topic, question.name))
        return Reply("noted")

    with patch(f"{LISTENER}.async_answer", note):
        for topic, sentences in PHRASINGS.items():
            for sentence in sentences:
                heard.clear()
                await ask(sentence)
                assert heard == [(topic, "left" if "Left" in sentence else None)], (
                    sentence
                )
        for sentence in NOT_OURS:
            assert await ask(sentence) != "noted", sentence
    assert PHRASINGS.keys() == TOPICS.keys()


async def test_an_ordinary_command_still_works(ask, home, bedroom):
    home.states.async_set("light.left", "off", {"friendly_name": "Left"})
    async_expose_entity(home, "conversation", "light.left", True)
    calls = async_mock_service(home, "light", "turn_on")

    await ask("turn on Left")

    assert [call.data["entity_id"] for call in calls] == [["light.left"]]


def test_every_language_is_complete():
    def fields(forms):
        texts = [forms] if isinstance(forms, str) else forms
        return [
            {field for _, field, _, _ in Formatter().parse(text) if field}
            for text in texts
        ]

    languages = load_languages()
    english = languages["en"]
    assert languages.keys() == {"de", "en"}
    for language in languages.values():
        assert language["sentences"].keys() == TOPICS.keys()
        assert language["causes"].keys() >= set(CauseKind)
        assert language["grammar"].keys() == english["grammar"].keys()
        for part in ("replies", "causes", "advice"):
            assert {key: fields(forms) for key, forms in language[part].items()} == {
                key: fields(forms) for key, forms in english[part].items()
            }


async def test_assist_may_start_after_the_bed(home, bedroom):
    assert await async_setup_component(home, "homeassistant", {})
    assert await async_setup_component(home, "conversation", {})
    await home.async_block_till_done()

    result = await home.services.async_call(
        "conversation",
        "process",
        {"text": "did I snore"},
        blocking=True,
        return_response=True,
    )

    assert "any sleep for you" in result["response"]["speech"]["plain"]["speech"]


async def test_a_bed_starts_even_if_assist_refuses_the_sentences(
    ask, set_up_bed, caplog
):
    with patch(f"{LISTENER}.async_attach", side_effect=TypeError):
        bedroom = await set_up_bed()

    assert bedroom.entry.state.value == "loaded"
    assert "Assist will not understand" in caplog.text
