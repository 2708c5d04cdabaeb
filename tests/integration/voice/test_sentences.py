"""Each phrasing reaches its topic, and nothing else is captured."""

from string import Formatter
from unittest.mock import patch

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sleep_radar.dsp.room import CauseKind
from custom_components.sleep_radar.languages import LANGUAGES, words
from custom_components.sleep_radar.voice.answers import TOPICS, Reply
from custom_components.sleep_radar.voice.answers.figures import FIGURES

LISTENER = "custom_components.sleep_radar.voice.listener"

PHRASINGS = {
    "sleep": ["How did I sleep last night?", "how was Left's night", "What's my sleep score?", "How long did I sleep?", "Wie habe ich letzte Nacht geschlafen?", "Wie war Lefts Nacht?"],
    "wake_causes": ["What woke me up?", "what woke up Left", "Warum bin ich aufgewacht?", "Was hat Left heute Nacht geweckt?"],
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
    "who_is_asleep": ["Is someone asleep?", "Who's asleep right now?", "is Left sleeping", "Schläft noch jemand?", "Ist Left wach?"],
    "wakings": ["How many times did I wake up?", "Wie oft ist Left aufgewacht?"],
    "exits": ["how often did Left get up", "Musste ich nachts aufstehen?"],
    "woken_by": ["did the front door wake Left", "War es die Heizung, die mich geweckt hat?"],
    "lowest_heart_rate": ["what was Left's lowest pulse", "Wie war meine HRV?"],
    "breathing_pauses": ["any breathing pauses last night?", "Gab es Atemaussetzer?"],
    "room_temperature": ["how hot did it get in the bedroom last night", "War es heute Nacht zu warm?"],
    "room_noise": ["was it quiet last night", "Wie laut war es am Montag?"],
    "compare": ["did Left sleep better than usual", "Schlafe ich besser als im September?"],
    "who_is_in_bed": ["Who's still in bed?", "is Left in bed", "Liegt Left schon im Bett?"],
    "alarm": ["is Left's smart alarm on", "Wann klingelt der smarte Wecker?"],
    "set_alarm": ["smart alarm for Left at ten past six", "Weck mich sanft um 6"],
    "cancel_alarm": ["no smart alarm tomorrow", "Smarten Wecker löschen"],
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
    "set an alarm for seven", "cancel my alarm", "cancel my timer", "how long is left on my sleep timer",
    "is my sleep timer running", "do I have a sleep timer", "play my sleep playlist", "turn on sleep mode",
    "turn off the lights when I go to bed", "how can I sleep better", "how do I sleep better",
    "remind me to go to bed at ten", "how warm is the bedroom", "is the bedroom light on", "arm the alarm",
    "set the bedroom temperature to 18 at night", "what is the noise level", "did I lock the door",
    "is the smart plug on", "add sleep mask to my shopping list", "what's my battery level",
    "weck mich um sieben", "stelle den Wecker auf sieben", "stelle einen Timer auf zehn Minuten",
    "wie warm ist es im Schlafzimmer", "habe ich das Licht im Schlafzimmer angelassen",
    "wie lange läuft mein Schlaftimer noch", "wie ist die Temperatur im Schlafzimmer",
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

    english = words("speech", "en")
    assert set(LANGUAGES) == {"de", "en"}
    for code in LANGUAGES:
        language, questions = words("speech", code), words("questions", code)
        assert questions.keys() == words("questions", "en").keys()
        subjects = {key for entry in questions["topics"] for key in entry}
        assert FIGURES.keys() <= subjects <= FIGURES.keys() | TOPICS.keys()
        assert language["figures"].keys() == FIGURES.keys()
        assert language["causes"].keys() >= set(CauseKind)
        assert language["grammar"].keys() == english["grammar"].keys()
        for part in ("replies", "causes", "advice", "deeds", "periods", "units"):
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
