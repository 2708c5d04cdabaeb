"""Chromium, signed in to a Home Assistant on loopback and unable to reach anything else."""

import json
import shutil
from contextlib import asynccontextmanager

from playwright.async_api import async_playwright, expect

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])),
    None,
)
ARGUMENTS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
]
# Patience for a busy machine; nothing waits this long when all is well.
TIMEOUT_MS = 120_000
expect.set_options(timeout=TIMEOUT_MS)


@asynccontextmanager
async def chromium():
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=CHROMIUM, args=ARGUMENTS
        )
        try:
            yield browser
        finally:
            await browser.close()


async def open_page(
    browser, client, path="/", *, width=520, language="en-GB", **options
):
    """Open a page with a cold cache. Its `errors` and `requests` fill as it runs."""
    context = await browser.new_context(
        viewport={"width": width, "height": 1500},
        locale=language,
        service_workers="block",
        **options,
    )
    context.set_default_timeout(TIMEOUT_MS)
    tokens = {
        "hassUrl": client.url,
        "access_token": client.token,
        "expires": 2**53 - 1,
        "expires_in": 1800,
        "refresh_token": "",
        "clientId": None,
    }
    await context.add_init_script(
        f"localStorage.hassTokens = {json.dumps(json.dumps(tokens))};"
        f"localStorage.selectedLanguage = {json.dumps(json.dumps(language))};"
    )
    page = await context.new_page()
    # Home Assistant would fetch these from the internet. A route would turn the cache off.
    devtools = await context.new_cdp_session(page)
    await devtools.send("Network.enable")
    await devtools.send(
        "Network.setBlockedURLs", {"urls": ["*/api/brands/*", "*/api/map_tiles/*"]}
    )
    page.errors, page.requests = [], []
    page.on("pageerror", lambda error: page.errors.append(error.stack or ""))
    page.on("request", lambda request: page.requests.append(request.url))
    await page.goto(client.url + path)
    return page


async def choose(card, label):
    await card.get_by_role("radio", name=label, exact=True).check()


async def assert_fits(card):
    """Nothing in the card sticks out of it, and it does not stick out of the window."""
    too_wide = await card.evaluate("""(card) => {
        const inside = (root) => [...root.querySelectorAll("*")].flatMap((each) =>
            each.matches("ha-icon, pattern *, .wave *") ? [] :
            [each, ...(each.shadowRoot ? inside(each.shadowRoot) : [])]);
        const edge = Math.min(innerWidth, card.getBoundingClientRect().right);
        return inside(card.shadowRoot)
            .filter((each) => each.getBoundingClientRect().right > edge + 0.5)
            .map((each) => each.outerHTML.slice(0, 100));
    }""")
    assert too_wide == []


def assert_clean(page, home_url):
    """The card threw nothing, and the page asked nobody else for anything."""
    assert [error for error in page.errors if "sleep-radar-card" in error] == []
    assert [
        url for url in page.requests if not url.startswith((home_url, "blob:"))
    ] == []
