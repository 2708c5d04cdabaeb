"""All that the card needs of the dashboards' internals, which change without notice.

It is imported only when it is needed, and a failure to import it stops no bed.
"""

from typing import Any

from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.core import HomeAssistant


async def async_set_resource(hass: HomeAssistant, path: str, url: str | None) -> bool:
    """Make `url` the resource with this path, or remove that resource.

    Returns False if the user keeps the resources in YAML.
    """
    lovelace = hass.data.get(LOVELACE_DATA)
    resources = lovelace.resources if lovelace else None
    if not isinstance(resources, ResourceStorageCollection):
        return False
    # This loads them. Until then they look empty, and each start would add ours again.
    await resources.async_get_info()
    ours: list[dict[str, Any]] = [
        item
        for item in resources.async_items()
        if item["url"].partition("?")[0] == path
    ]
    if url is None:
        for item in ours:
            await resources.async_delete_item(item["id"])
    elif not ours:
        await resources.async_create_item({"res_type": "module", "url": url})
    elif ours[0]["url"] != url:
        await resources.async_update_item(ours[0]["id"], {"url": url})
    return True
