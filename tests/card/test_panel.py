"""The Sleep page on a phone, where a couple's nights are corrected by keyboard."""

import re
import time
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from playwright.async_api import expect

from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.edit_records import Edit, EditKind
from sleep_radar_dsp.sleep.edits import edited
from sleep_radar_dsp.sleep.figures import summarize_timeline
from sleep_radar_dsp.sleep.records import Awakening, Cause, Doubt, Night, Timeline
from sleep_radar_dsp.sleep.stages import Stage
from sleep_radar_lab.demo import furnish, history
from sleep_radar_lab.demo.instance import HomeAssistant
from sleep_radar_lab.demo.run import INTEGRATION

from .browser import assert_clean, assert_fits, choose, open_page

pytestmark = pytest.mark.slow

HOUR, DAY = 3600, 86400
# Midnight in the home's zone, which is UTC, on a day whose night is over.
MIDNIGHT_S = (time.time() // DAY - 1) * DAY
MATS = ("binary_sensor.ann_mat", "binary_sensor.ben_mat")


def night_at(start_s, hours, **figures):
    """Asleep throughout, but for half an hour after the first two, put down to the boiler."""
    stages = (*[Stage.N2] * 240, *[Stage.AWAKE] * 60, *[Stage.N3] * (hours * 120 - 300))
    timeline, onset_s = Timeline(stages), start_s + 2 * HOUR
    cause = Cause(
        onset_s, "climate.boiler", CauseKind.CLIMATE, "Boiler", certainty="likely"
    )
    wakings = (Awakening(onset_s, onset_s + 1800, (cause,), earlier_by_s=300),)
    summary = summarize_timeline(0, start_s, timeline, wakings, 0)
    return Night(replace(summary, **figures), timeline, wakings)


NIGHTS = [
    night_at(MIDNIGHT_S - 4 * DAY, 8, vendor="Withings", rough_stages=True),
    night_at(
        MIDNIGHT_S - 3 * DAY,
        20,
        doubt=Doubt.TOO_LONG,
        score=None,
        from_presence_only=True,
    ),
    edited(None, Edit(EditKind.ADD, MIDNIGHT_S - 2 * HOUR, MIDNIGHT_S - HOUR)),
    night_at(
        MIDNIGHT_S, 8, lowest_heart_bpm=48, heart_variability_ms=61, room_coughs=3
    ),
]


def clock(hours):
    return f"{datetime.fromtimestamp(MIDNIGHT_S + hours * HOUR, UTC):%Y-%m-%dT%H:%M}"


async def test_the_sleep_page(tmp_path, browser):
    configuration = f"homeassistant:\n  allowlist_external_dirs: [{tmp_path}]\n"
    home = HomeAssistant(
        tmp_path / "config", integration=INTEGRATION, configuration=configuration
    )
    async with home:
        client = home.client
        for mat in MATS:
            await client.set_state(mat, "on", friendly_name="Mat")
        added = await client.config_flow(
            "sleep_radar",
            {"next_step_id": "entities"},
            {"presence": MATS[0], "second_side": True, "backfill": False},
            {"presence": MATS[1]},
            {"name": "Bed"},
            {"name": "Ann"},
            {"name": "Ben"},
            {},
        )
        entry_id = added["result"]["entry_id"]
        await furnish.wait_until_loaded(client, entry_id)
        history.write_export(tmp_path / "nights.json", ["Ann", "Ben"], NIGHTS)
        await furnish.import_nights(client, entry_id, "Bed", tmp_path / "nights.json")

        page = await open_page(
            browser, client, "/sleep_radar", width=360, timezone_id="Asia/Tokyo"
        )
        card = page.locator("sleep-radar-panel sleep-radar-card")
        await reads_what_the_figures_rest_on(card, tmp_path)
        await corrects_times(page, card, tmp_path)
        await corrects_the_cause(card)
        await gives_it_away_and_undoes_all(page, card, tmp_path)
        await sees_why_the_state_is_what_it_is(card, client, tmp_path)
        await page.set_viewport_size({"width": 1280, "height": 900})
        await expect(
            page.locator("ha-sidebar").get_by_text("Sleep", exact=True)
        ).to_be_visible()
        assert_clean(page, home.url)


async def look(card, picture):
    """Check the layout, and leave a picture for whoever wants to see it."""
    await assert_fits(card)
    await card.page.screenshot(path=picture)


async def press(card, name):
    await card.get_by_role("button", name=name, exact=True).press("Enter")


async def correct(card, kind, **fields):
    await card.get_by_role("combobox", name="Correction").select_option(label=kind)
    for name, value in fields.items():
        field = card.locator(f"[name={name}]")
        await (
            field.select_option(label=value) if name == "cause" else field.fill(value)
        )
    await press(card, "Save")


async def sleeps(card, duration):
    await expect(card.locator("h2 strong")).to_have_text(f"{duration} asleep.")


async def reads_what_the_figures_rest_on(card, folder):
    await expect(card.locator("dl div", has_text="Lowest pulse")).to_contain_text("48")
    await expect(card.get_by_text("not clearly anybody's: 3 coughs")).to_be_visible()
    await expect(card.locator("time")).to_have_text(re.compile("01:55.*02:00"))
    for caveat in ("Added by hand", "too long to be believed"):
        await press(card, "Previous night")
        await expect(card.get_by_text(caveat)).to_be_visible()
    await expect(card.get_by_text("guessed from time in bed")).to_be_visible()
    await expect(card.locator(".score")).to_have_count(0)
    await look(card, folder / "doubted.png")
    await press(card, "Previous night")
    await expect(card.get_by_text("Imported from Withings")).to_be_visible()
    await expect(card.get_by_text("The stages are rough")).to_be_visible()
    await choose(card, "Trends")
    await expect(card.get_by_text("1 doubtful night is left out")).to_be_visible()
    await choose(card, "Night")
    await sleeps(card, "7 h 30")


async def corrects_times(page, card, folder):
    await press(card, "Correct this night")
    await expect(card.get_by_role("combobox", name="Correction")).to_be_focused()
    await page.keyboard.press("ArrowDown")
    await expect(card.locator("[name=end]")).to_have_value(clock(8))
    # To the hour of the end, which goes back by one.
    for key in ("Tab", "Tab", "Tab", "Tab", "ArrowDown", "Enter"):
        await page.keyboard.press(key)
    await sleeps(card, "6 h 30")
    await expect(card.get_by_text("Corrected by hand.")).to_be_visible()

    await correct(card, "Move the start", start=clock(0.5))
    await sleeps(card, "6 h")
    await correct(card, "I was awake", start=clock(4), end=clock(5))
    await sleeps(card, "5 h")
    await expect(card.locator("rect.edited")).to_have_count(1)
    await correct(card, "I was asleep", start=clock(4), end=clock(9))
    await expect(card.get_by_role("alert")).to_contain_text("must lie within the night")
    await look(card, folder / "refused.png")
    await correct(card, "I was asleep", end=clock(5))
    await sleeps(card, "6 h")
    await correct(card, "Join with another sleep")
    await sleeps(card, "7 h")


async def corrects_the_cause(card):
    await correct(card, "That is not what woke me")
    await expect(card.locator("h2")).to_contain_text("no clear cause")
    await correct(
        card, "Name what woke me", cause="Something else…", cause_name="<b>Tom's cat"
    )
    await expect(card.locator("h2")).to_contain_text("<b>Tom's cat woke you once.")


async def gives_it_away_and_undoes_all(page, card, folder):
    await page.emulate_media(color_scheme="dark")
    await expect(card).to_have_attribute("dark", "")
    await look(card, folder / "edited.png")
    await correct(card, "Give it to Ben")
    await expect(card.get_by_text("too long to be believed")).to_be_visible()
    await press(card, "Take it back")
    await sleeps(card, "7 h")
    await press(card, "Undo last")
    await expect(card.locator("ol li")).to_have_count(6)
    await press(card, "Undo all")
    await sleeps(card, "7 h 30")
    await expect(card.get_by_text("Corrected by hand.")).to_have_count(0)
    await page.keyboard.press("Escape")
    await expect(card.get_by_role("button", name="Correct this night")).to_be_focused()

    await choose(card, "Ben")
    await press(card, "Add a missed sleep")
    await correct(card, "Add a missed sleep", start=clock(1), end=clock(7))
    await sleeps(card, "6 h")
    await correct(card, "Swap with Ann")
    await sleeps(card, "7 h 30")


async def sees_why_the_state_is_what_it_is(card, client, folder):
    await choose(card, "Live")
    mat = card.locator(".sensors li", has_text="Mat")
    await expect(mat).to_have_text(re.compile(r"Presence · Trusted\s+Occupied"))
    await look(card, folder / "live.png")
    await client.set_state(MATS[1], "unavailable", friendly_name="Mat")
    await expect(mat).to_contain_text("Unavailable")
