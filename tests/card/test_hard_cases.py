"""The card in a real browser, in YAML mode, with nothing to show and with too much."""

import time
from dataclasses import replace

import pytest
from playwright.async_api import expect

from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.figures import summarize_timeline
from sleep_radar_dsp.sleep.records import Awakening, Cause, Cough, Night, Timeline
from sleep_radar_dsp.sleep.stages import Stage
from sleep_radar_lab.demo import furnish, history
from sleep_radar_lab.demo.instance import HomeAssistant
from sleep_radar_lab.demo.run import INTEGRATION

from .browser import assert_clean, assert_fits, choose, open_page

pytestmark = pytest.mark.slow

HOUR = 3600
MARKUP = "<img src=x onerror='window.ran=1'>"
CONFIGURATION = """\
homeassistant:
  allowlist_external_dirs: [{folder}]
lovelace:
  resource_mode: yaml
  dashboards:
    in-yaml:
      mode: yaml
      title: In YAML
      filename: dashboard.yaml
"""
DASHBOARD = """\
views:
  - cards:
      - type: custom:sleep-radar-card
      - type: custom:sleep-radar-card
        sleeper: nobody
      - type: custom:sleep-radar-card
        view: sideways
"""


def hard_night():
    """Fourteen hours with 200 wakings, 500 coughs, and 90 minutes missing."""
    start_s, epochs = time.time() - 15 * HOUR, range(14 * 120)
    timeline = Timeline(
        tuple([Stage.N2, Stage.N3, Stage.REM][epoch // 60 % 3] for epoch in epochs),
        heart_bpm=tuple(55.0 + epoch % 7 for epoch in epochs),
    )
    night = Night(summarize_timeline(0, start_s, timeline, (), 0), timeline)
    cause = Cause(
        start_s, "switch.odd", CauseKind.APPLIANCE, MARKUP, "on", certainty="likely"
    )

    def with_gap(values, missing):
        return (*values[:1200], *[missing] * 180, *values[1380:])

    return replace(
        night,
        summary=replace(night.summary, gap_s=1.5 * HOUR, coverage=0.89),
        timeline=replace(
            timeline,
            stages=with_gap(timeline.stages, Stage.UNKNOWN),
            heart_bpm=with_gap(timeline.heart_bpm, None),
        ),
        awakenings=tuple(
            Awakening(start_s + 170 * n, start_s + 170 * n + 60, (cause,))
            for n in range(200)
        ),
        coughs=tuple(
            Cough(start_s + 70 * n, start_s + 70 * n + 1, 60, "soft", n, False)
            for n in range(500)
        ),
    )


async def test_hard_cases(tmp_path, browser):
    configuration = CONFIGURATION.format(folder=tmp_path)
    home = HomeAssistant(
        tmp_path / "config", integration=INTEGRATION, configuration=configuration
    )
    (home.folder / "dashboard.yaml").write_text(DASHBOARD)
    async with home:
        client = home.client
        await client.set_state("binary_sensor.mat", "unavailable")
        added = await client.config_flow(
            "sleep_radar",
            {"next_step_id": "entities"},
            {"presence": "binary_sensor.mat", "backfill": False},
            {"name": "Bed"},
            {"name": MARKUP},
            {},
        )
        entry_id = added["result"]["entry_id"]
        page = await open_page(browser, client, "/in-yaml", width=360)
        card, misdirected = (page.locator("sleep-radar-card").nth(n) for n in (0, 1))

        await expect(card.get_by_text("No night yet")).to_be_visible()
        await expect(
            misdirected.get_by_text("This sleeper is not available")
        ).to_be_visible()
        await expect(page.locator("hui-error-card")).to_have_count(1)
        await choose(card, "Trends")
        await expect(card.get_by_text("No nights in this period")).to_be_visible()
        await choose(card, "Live")
        await expect(card.get_by_text("No signal from the bed")).to_be_visible()
        await choose(card, "Night")

        # The open page must find its way back, and then notice a new night by itself.
        await home.restart()
        history.write_export(tmp_path / "night.json", [MARKUP], [hard_night()])
        await furnish.import_nights(client, entry_id, "Bed", tmp_path / "night.json")

        await expect(card.locator("h2")).to_contain_text(
            f"{MARKUP} woke you 200 times."
        )
        await expect(card.locator(".name")).to_have_text(MARKUP)
        await expect(card.get_by_text("89% of the night was seen")).to_be_visible()
        await expect(card.locator("rect.gap")).to_have_count(1)
        assert await card.locator('.curve[stroke="var(--heart)"]').count() > 1
        assert 5 < await card.locator(".pin").count() < 15
        await card.get_by_role("button", name="Show all 200").click()
        await expect(card.locator("li")).to_have_count(200)
        await assert_fits(card)
        assert await page.evaluate("window.ran") is None

        await page.reload()
        await expect(card.locator("h2")).to_contain_text("woke you 200 times.")
        await client.request("DELETE", f"/api/config/config_entries/entry/{entry_id}")
        await expect(card.get_by_text("No bed to show")).to_be_visible()
        assert_clean(page, home.url)
