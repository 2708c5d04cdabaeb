"""A visit to the demo in a real browser. Booting is dear, so it is one long test."""

import re
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from playwright.async_api import expect

from sleep_radar_lab.demo import bedside
from sleep_radar_lab.demo.instance import Login
from sleep_radar_lab.demo.run import running_demo

from .browser import assert_clean, assert_fits, choose, open_page

pytestmark = pytest.mark.slow

PARIS = "Europe/Paris"


async def test_a_visit(tmp_path, browser):
    async with running_demo(tmp_path, bedside.couple(), time_zone=PARIS) as home:
        page = await open_page(browser, home.client, timezone_id="America/New_York")
        card = page.locator("sleep-radar-card")
        await sees_last_night(card)
        await card_sensor_and_speech_name_one_instant(card, home.client)
        await uses_only_the_keyboard(page, card)
        await looks_at_the_other_views(card)
        await page.reload()
        await sees_last_night(card)
        await edits_the_card(page)
        assert_clean(page, home.url)
        await page.context.close()

        visitor = await home.add_user(Login("visitor", "only-visiting"))
        page = await open_page(
            browser, visitor, width=360, language="de", color_scheme="dark"
        )
        await reads_german_on_a_phone(page.locator("sleep-radar-card"))
        assert_clean(page, home.url)


async def sees_last_night(card):
    await expect(card.locator("h2")).to_have_text(
        re.compile(r"\d\sh.* asleep\.\s+The boiler woke you twice\.")
    )
    await expect(card.get_by_text("Simulated", exact=True)).to_be_visible()
    await expect(
        card.get_by_role("button", name="Boiler Started heating")
    ).to_have_count(2)


async def card_sensor_and_speech_name_one_instant(card, client):
    sensor = (await client.states())["sensor.left_wake_time"]["state"]
    woke = datetime.fromisoformat(sensor).astimezone(ZoneInfo(PARIS))

    await expect(card.locator("dl div", has_text="Woke up")).to_contain_text(
        f"{woke:%H:%M}"
    )
    await expect(card.get_by_text(f"at home ({PARIS})")).to_be_visible()
    assert f"woke up at {woke:%-I:%M %p}" in await client.ask(
        "when did I wake up last night"
    )


async def uses_only_the_keyboard(page, card):
    chart = card.get_by_role("slider")
    await chart.focus()
    said = []
    for _ in range(
        int(await card.locator("dl div", has_text="Wakings").locator("dd").inner_text())
    ):
        await page.keyboard.press("PageDown")
        said.append(await chart.get_attribute("aria-valuetext"))
    assert sum("Woke up, Boiler, Heart rate" in text for text in said) == 2

    await card.get_by_role("button", name="Previous night").press("Enter")
    await expect(card.locator("nav b")).to_have_text("Night")
    await card.get_by_role("button", name="Next night").press("Enter")
    await expect(card.locator("nav b")).to_have_text("Last night")

    await card.get_by_role("radio", name="Night", exact=True).press("ArrowRight")
    await expect(card.get_by_text("From 14 nights.")).to_be_visible()


async def looks_at_the_other_views(card):
    await expect(card.locator("li", has_text="Wakes you")).to_contain_text(["Boiler"])
    await choose(card, "7 nights")
    await expect(card.get_by_text(re.compile("From [67] nights"))).to_be_visible()

    await choose(card, "Health")
    await expect(card.get_by_text("Respiratory status")).to_be_visible()
    await expect(card.locator("li", has_text="Cycling")).to_contain_text("kcal")

    await choose(card, "Live")
    await choose(card, "Right")
    await expect(card.get_by_role("radio", name="Health")).to_have_count(0)
    await expect(
        card.get_by_role("img", name=re.compile(r"Left 0\.\d+\sm, Right 1\."))
    ).to_be_visible()
    await expect(card.locator(".sensors li").first).to_contain_text("Occupied")
    wave = card.get_by_role("img", name="Breathing wave").locator("path")
    await expect(wave).not_to_have_attribute("d", await wave.get_attribute("d"))


async def edits_the_card(page):
    await page.goto(f"{page.url}?edit=1")
    await page.locator("hui-card-edit-mode").first.hover()
    await page.locator("hui-card-edit-mode .card-overlay").first.click()
    dialog = page.locator("hui-dialog-edit-card")
    await expect(
        dialog.get_by_text("Leave empty to switch between all sleepers.")
    ).to_be_visible()
    await dialog.locator("ha-selector-device").click()
    await page.locator("ha-picker-combo-box").get_by_text("Right", exact=True).click()
    await expect(dialog.locator("sleep-radar-card .name")).to_have_text("Right")

    suggested = await page.evaluate("""() => {
        const { hass } = document.querySelector("home-assistant");
        const card = customCards.find(({ type }) => type === "sleep-radar-card");
        const { config } = card.getEntitySuggestion(hass, "sensor.right_total_sleep");
        return [hass.devices[config.sleeper].name, card.getEntitySuggestion(hass, "zone.home")];
    }""")
    assert suggested == ["Right", None]


async def reads_german_on_a_phone(card):
    await expect(card.locator("h2")).to_contain_text(
        "„Boiler“ hat dich zweimal geweckt."
    )
    await expect(card).to_have_attribute("dark", "")
    await expect(card.locator("button.edit")).to_have_count(0)
    await assert_fits(card)
    for view, text in {
        "Verlauf": "Weckt dich",
        "Live": "Atemkurve",
        "Gesundheit": "Radfahren",
    }.items():
        await choose(card, view)
        await expect(card.locator("li, h3", has_text=text).first).to_be_visible()
        await assert_fits(card)
