"""What Assist says about nights and weeks."""

from dataclasses import replace
from functools import partial
from unittest.mock import patch

from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.sleep_radar.dsp.causes.records import Certainty
from custom_components.sleep_radar.dsp.room import CauseKind, RoomEvent
from custom_components.sleep_radar.dsp.sleep.records import (
    Awakening,
    Cause,
    Doubt,
    Exposure,
)
from custom_components.sleep_radar.history import HistoryError

from ..bedroom import HOUR, MINUTE
from ..nights import make_night, seconds

likely = partial(Cause, certainty=Certainty.LIKELY)

BOILER = likely(0, "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating")
LIGHT = likely(0, "node:light", CauseKind.LIGHT, action="rose", change=120)
BEDTIME = "2026-11-01 23:05"


def woke(at, *causes, last=False):
    onset_s = seconds(f"2026-11-02 {at}")
    return Awakening(onset_s, onset_s + 180, causes, last=last)


def broken_night():
    wakings = [
        woke("01:00", LIGHT),
        woke("02:10", BOILER),
        woke("03:00"),
        woke("04:35", BOILER),
        woke("06:27", last=True),
    ]
    return make_night(BEDTIME, 7 + 22 / 60, wakings=wakings, snoring_s=720, score=84)


def month(**figures):
    """Two weeks of nights. Each figure is a function of the night's number."""
    return [
        make_night(
            seconds(BEDTIME) - (13 - n) * 24 * HOUR,
            **{k: f(n) for k, f in figures.items()},
        )
        for n in range(14)
    ]


async def test_a_night_in_english(ask, bedroom):
    await bedroom.seed(broken_night())

    assert (
        await ask("How did I sleep?")
        == "You slept 7 hours and 12 minutes, for a score of 84. The boiler woke you twice."
    )
    assert await ask("What woke me up last night?") == (
        "The boiler woke you twice, at 2:10 AM and 4:35 AM. A light woke you at 1:00 AM. "
        "You also woke once with no clear cause."
    )
    assert (
        await ask("When did I fall asleep?")
        == "You fell asleep at 11:15 PM, 10 minutes after going to bed at 11:05 PM."
    )
    assert (
        await ask("When did Left wake up?")
        == "Left woke up at 6:27 AM and got up at 6:27 AM."
    )
    assert await ask("How much deep sleep did I get?") == (
        "You had 1 hour and 53 minutes of deep sleep, 1 hour and 35 minutes of REM sleep, "
        "and 3 hours and 45 minutes of light sleep."
    )
    assert await ask("Did I cough?") == "I didn't hear you cough."
    assert await ask("Did I snore?") == "You snored for 12 minutes."
    assert (
        await ask("What was my heart rate?")
        == "Asleep, you averaged 58 heartbeats and 14 breaths a minute."
    )


async def test_a_night_in_german(ask, bedroom):
    await bedroom.seed(broken_night())

    assert await ask("Wie habe ich geschlafen?", "de") == (
        "Du hast 7 Stunden und 12 Minuten geschlafen, das ergibt 84 Punkte. Boiler hat dich zweimal geweckt."
    )
    assert await ask("Was hat Left letzte Nacht geweckt?", "de") == (
        "Boiler hat Left zweimal geweckt, um 2:10 Uhr und 4:35 Uhr. Ein Licht hat Left um 1:00 Uhr geweckt. "
        "Außerdem ist Left einmal ohne klaren Grund aufgewacht."
    )


async def test_times_are_those_of_the_home(ask, home, bedroom):
    await home.config.async_set_time_zone("Europe/Paris")
    await bedroom.seed(make_night("2026-11-01T22:05+00:00"))

    assert "to bed at 11:05 PM" in await ask("when did I go to bed")


async def test_a_change_in_temperature_is_in_the_users_unit(ask, home, bedroom):
    warmer = likely(0, "sensor.air", CauseKind.TEMPERATURE, "Air", "rose", 2.0)
    await bedroom.seed(make_night(BEDTIME, wakings=[woke("03:00", warmer)]))

    assert (
        await ask("what woke me")
        == "A rise in temperature of 2 °C woke you at 3:00 AM."
    )
    home.config.units = US_CUSTOMARY_SYSTEM
    assert (
        await ask("what woke me")
        == "A rise in temperature of 3.6 °F woke you at 3:00 AM."
    )
    assert "um 3,6 °F" in await ask("was hat mich geweckt", "de")


async def test_a_chain_through_the_partner_is_told(ask, bedroom):
    theirs = Cause(0, "sleeper:1", CauseKind.COUGH, action="coughed")
    partner = likely(0, "sleeper:1", CauseKind.PARTNER, action="moved", via=theirs)
    await bedroom.seed(make_night(BEDTIME, wakings=[woke("03:00", partner)]))

    assert (
        await ask("why did I wake up")
        == "Your partner moving woke you at 3:00 AM. That followed a cough."
    )


async def test_hundreds_of_wakings_still_make_a_short_answer(ask, bedroom):
    names = ["TV", "Child's lamp", "{name} door", "Pump", "Fan"]
    causes = [
        replace(BOILER, source=f"switch.s{n}", name=name)
        for n, name in enumerate(names)
    ]
    await bedroom.seed(
        make_night(BEDTIME, wakings=[woke("03:00", causes[n % 5]) for n in range(200)])
    )

    assert await ask("what woke me") == (
        "The TV woke you 40 times. Child's lamp woke you 40 times. "
        "The {name} door woke you 40 times. Other things woke you 80 times."
    )


async def test_without_any_night(ask, bedroom):
    assert await ask("how did I sleep") == "I haven't recorded any sleep for you yet."
    assert await ask("how was my week") == "I have no nights for you in the last week."
    assert (
        await ask("what disturbs my sleep")
        == "I have no nights for you from the last month."
    )
    assert (
        await ask("is my cough getting better")
        == "I need more nights with sound to tell."
    )
    assert await ask("is anyone asleep") == "I can't tell about Left just now."


async def test_what_was_not_measured_is_not_made_up(ask, bedroom):
    unknown = dict.fromkeys(
        ["deep_sleep_s", "snoring_s", "heart_bpm", "breaths_per_min", "score"]
    )
    night = make_night(BEDTIME, gap_s=90 * MINUTE, **unknown)
    await bedroom.seed(replace(night, summary=replace(night.summary, coughs=None)))

    assert (
        await ask("how did I sleep")
        == "You slept 7 hours and 50 minutes. I have no data for 1 hour and 30 minutes."
    )
    assert await ask("what woke me") == "I didn't see you wake."
    assert "too little signal" in await ask("how much deep sleep did I get")
    assert "wasn't listening" in await ask("did I cough")
    assert "wasn't listening" in await ask("did I snore")
    assert "couldn't measure" in await ask("what was my pulse")


async def test_an_old_night_or_a_nap_is_not_passed_off_as_last_night(ask, set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    await bedroom.seed(make_night("2026-10-20 23:00"))
    await bedroom.seed(make_night("2026-11-02 14:00", 1), who=1)

    assert (
        await ask("what woke Left")
        == "I have nothing from last night, so this is from October 21. Left slept through."
    )
    assert (
        await ask("how did Right sleep")
        == "This is from a nap. Right slept 50 minutes."
    )


async def test_in_the_middle_of_the_night_and_a_minute_after_getting_up(ask, bedroom):
    await bedroom.seed(make_night(BEDTIME))
    await bedroom.go_to_bed()
    await bedroom.lie_still(2 * HOUR)

    assert (await ask("how did I sleep")).startswith(
        ("You have slept 1 hour and 5", "You have slept 2 hours")
    )
    assert (await ask("how did I sleep last night")).startswith(
        "You slept 7 hours and 50"
    )
    assert await ask("when did Left wake up") == "Left hasn't woken up yet."
    assert (
        await ask("what is my heart rate")
        == "Right now I measure 58 heartbeats and 14 breaths a minute."
    )
    assert (await ask("what was my heart rate last night")).startswith("Asleep")

    await bedroom.lie_still(4 * HOUR)
    await bedroom.wake_up()
    assert await ask("when did I wake up") == "You woke up at 4:01 AM."
    await bedroom.leave_bed(MINUTE)
    assert (await ask("how did I sleep last night")).startswith(
        ("You slept 5 hours and 5", "You slept 6 hours")
    )


async def test_woken_minutes_after_dropping_off(ask, bedroom):
    await bedroom.seed(broken_night())
    await bedroom.go_to_bed()
    await bedroom.lie_still(9 * MINUTE)
    await bedroom.feed(RoomEvent(bedroom.now, "event.bell", CauseKind.DOORBELL, "Bell"))
    await bedroom.wake_up()

    assert await ask("what woke me") == "The bell woke you at 10:10 PM."
    assert (await ask("what woke me last night")).startswith("The boiler")


async def test_back_in_bed_the_mornings_waking_is_not_news(ask, bedroom):
    await bedroom.sleep_a_night(hours=4)
    await bedroom.stay_away(3 * HOUR)
    await bedroom.go_to_bed()

    assert await ask("what woke me") == "You slept through."


async def test_weeks(ask, bedroom):
    guilty = Exposure(
        "climate.boiler", CauseKind.CLIMATE, "Boiler", "heating", 2, 1, 0.08
    )
    nights = month(
        exposures=lambda n: (guilty,),
        snoring_s=lambda n: 3000 - 200 * n,
        coughs=lambda n: (),
    )
    await bedroom.seed(
        *(
            replace(each, summary=replace(each.summary, coughs=2 + 3 * n))
            for n, each in enumerate(nights)
        )
    )

    assert await ask("How was my week?") == (
        "Over 7 nights in the last week, you slept 7 hours and 50 minutes on average. "
        "Bedtime was around 11:05 PM, and waking around 7:05 AM."
    )
    assert await ask("What disturbs my sleep most?") == (
        "The boiler disturbs you most. It happened 28 times while you slept, and you woke 14 times. Chance would give 1."
    )
    assert await ask("Did I cough last night?") == "You coughed 41 times."
    assert (await ask("Is my cough getting better?")).startswith(
        "The coughing is getting more frequent."
    )
    assert await ask("Is my snoring getting worse?") == "The snoring is getting better."


async def test_quiet_weeks_accuse_nothing(ask, bedroom):
    await bedroom.seed(*month())

    assert "nothing woke you more often than chance" in await ask(
        "what keeps waking me up"
    )
    assert (
        await ask("am I snoring more") == "I have heard no snoring in the last month."
    )
    assert (
        await ask("am I coughing more") == "I have heard no coughs in the last month."
    )


async def test_who_is_asleep(ask, set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    await bedroom.stay_away(MINUTE, who=None)
    assert await ask("is anyone asleep") == "Nobody is in bed."

    await bedroom.go_to_bed(who=1)
    await bedroom.lie_still(30 * MINUTE, who=1)
    assert await ask("Is someone asleep?") == "Right is asleep. Left is not in bed."
    assert await ask("is Left asleep right now") == "Left is not in bed."


async def test_a_history_that_cannot_be_read_is_admitted(ask, bedroom):
    with patch.object(
        bedroom.bed.nights, "async_summaries", side_effect=HistoryError("")
    ):
        assert (
            await ask("how was my week")
            == "Sorry, I can't read the sleep history just now."
        )


async def test_only_a_likely_cause_woke_you(ask, bedroom):
    maybe = replace(BOILER, certainty=Certainty.POSSIBLE)
    partner = Cause(0, "sleeper:1", CauseKind.PARTNER, action="moved")
    wakings = [woke("01:00", maybe), woke("02:00", LIGHT), woke("03:00", partner)]
    await bedroom.seed(make_night(BEDTIME, wakings=wakings))

    assert await ask("what woke me") == (
        "A light woke you at 2:00 AM. "
        "Just before you woke at 1:00 AM, the boiler started heating. "
        "Just before you woke at 3:00 AM, I noticed your partner moving."
    )
    assert await ask("was hat mich um eins geweckt", "de") == (
        "Du bist um 1:00 Uhr aufgewacht, kurz nachdem Boiler zu heizen begann."
    )
    assert (await ask("did the heating wake me")).startswith("Possibly. Just before")
    assert (
        await ask("did the light wake me at 2") == "Yes. A light woke you at 2:00 AM."
    )
    assert (await ask("did the light wake me at 5")).startswith("Not that I saw.")
    assert (await ask("did the washing machine wake me")).endswith("washing machine.")


async def test_a_waking_is_found_by_its_time(ask, bedroom):
    await bedroom.seed(broken_night())

    assert await ask("what woke me at half four") == "The boiler woke you at 4:35 AM."
    assert (
        await ask("why did I wake at 3") == "You woke at 3:00 AM, with no clear cause."
    )
    assert await ask("what woke me at 2 pm") == "I didn't see you wake around then."


async def test_what_was_asked_for_comes_first(ask, bedroom):
    lanes = {"temperature_c": (17.0, None, 20.0)}
    figures = {"wake_after_onset_s": 720, "exits": 1, "out_of_bed_s": 240}
    night = make_night(BEDTIME, wakings=[woke("03:00")], lanes=lanes, **figures)
    await bedroom.seed(replace(night, summary=replace(night.summary, temperature_c=18)))

    for question, answer in {
        "how many times did I wake up": "You woke once, for 12 minutes in all.",
        "how long was I awake": "You were awake for 12 minutes during the night",
        "how long was I out of bed": "You were out of bed for 4 minutes",
        "how much REM did I get": "You had 1 hour and 53 minutes of REM sleep,",
        "what's my sleep score": "The sleep score was 85. You slept 7 hours",
        "how long was I in bed": "Time in bed was 8 hours.",
        "when did I get up": "You got up at 7:05 AM",
        "how long did it take me to fall asleep": "It took you 10 minutes",
        "what was my HRV": "Heart rate variability wasn't measured.",
        "did I stop breathing": "I couldn't see single breaths",
        "how loud was it last night": "I have no sound level",
        "how warm was the room last night": "The bedroom's temperature was 18 °C. It ranged from 17 °C to 20 °C.",
    }.items():
        assert (await ask(question)).startswith(answer), question


async def test_a_night_that_is_no_measurement_says_so(ask, bedroom):
    await bedroom.seed(
        make_night(BEDTIME, from_presence_only=True),
        make_night("2026-10-31 23:00", 12, doubt=Doubt.TOO_LONG, score=None),
        make_night("2026-10-30 23:00", vendor="Withings"),
        make_night("2026-10-29 23:00", rough_stages=True, room_snoring_s=600),
    )

    assert "a guess from time in bed" in await ask("how did I sleep")
    assert "too long to believe" in await ask("how did I sleep on Sunday")
    assert "has no score" in await ask("what was my sleep score on Sunday")
    assert "are from Withings" in await ask("how did I sleep on Saturday")
    assert "only rough" in await ask("how much deep sleep did I get on Friday")
    assert "can't tell whose" in await ask("did I snore on Friday")
    assert (await ask("how was my week")).startswith(
        "Over 3 nights in the last week, you slept 7 hours and 50 minutes on average."
    )


async def test_a_night_that_is_missing_or_impossible(ask, bedroom):
    await bedroom.seed(make_night(BEDTIME))

    assert (
        await ask("how did I sleep on Friday")
        == "I have no sleep that ended on Friday, October 30."
    )
    for sentence in ("on February 30th", "99999999999 nights ago"):
        assert "can't place that date" in await ask(f"how did I sleep {sentence}")


async def test_averages_and_comparisons(ask, bedroom):
    await bedroom.seed(
        *month(total_sleep_s=lambda n: 6 * HOUR if n < 7 else 7 * HOUR),
        make_night("2026-09-10 22:00", 9),
    )

    assert await ask("did I sleep better this week than last week") == (
        "Sleep a night was up by 1 hour. It was 7 hours in the last week, against 6 hours "
        "in the 7 days before. The sleep score was 85, against 85."
    )
    assert (await ask("did I go to bed later in October than in September")).startswith(
        "Bedtime was 1 hour and 5 minutes later."
    )
    assert "on Monday, November 2, against" in await ask(
        "did I sleep better last night than usual"
    )
    assert (
        await ask("when do I usually go to bed")
        == "Bedtime was usually around 11:05 PM in the last 30 days."
    )
    assert await ask("how many times did I wake up in the last 3 nights") == (
        "The number of wakings a night averaged 0 in the last 3 days."
    )
    assert (
        await ask("compare my sleep with July") == "I have no nights for you in July."
    )


async def test_a_disturber_that_was_cured_is_no_longer_accused(ask, bedroom):
    guilty = Exposure("switch.pump", CauseKind.APPLIANCE, "Pump", "on", 3, 3, 0.1)
    await bedroom.seed(*month(exposures=lambda n: (guilty,) if n < 7 else ()))
    assert (await ask("does the pump wake me")).startswith("Yes, the pump wakes you.")

    await bedroom.call("mark_change", suspect="switch.pump", date="2026-10-26")

    assert (
        await ask("what keeps waking me up")
        == "The pump used to wake you, but your change has helped."
    )
