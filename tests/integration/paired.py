"""Adding a bed through the config flow, as a user does."""

from homeassistant.config_entries import SOURCE_RECONFIGURE, SOURCE_USER
from homeassistant.data_entry_flow import FlowResultType

from custom_components.sleep_radar.const import DOMAIN


async def submit(hass, step, /, **fields):
    """Fill in one form of the config flow, and return what follows."""
    return await hass.config_entries.flow.async_configure(step["flow_id"], fields)


async def choose(hass, option):
    """Begin to add a bed, and pick from the first menu."""
    menu = await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": SOURCE_USER}
    )
    return await submit(hass, menu, next_step_id=option)


async def reconfigure(hass, entry):
    return await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": SOURCE_RECONFIGURE, "entry_id": entry.entry_id}
    )


async def change_options(hass, entry, option, **fields):
    """Pick from the options menu, fill in its form, and return what follows."""
    flows = hass.config_entries.options
    menu = await flows.async_init(entry.entry_id)
    await flows.async_configure(menu["flow_id"], {"next_step_id": option})
    step = await flows.async_configure(menu["flow_id"], fields)
    await hass.async_block_till_done()
    return step


async def describe_bed(hass, step, *names, **room):
    """Go through the steps that every bed has. The bed is called Bed."""
    names = names or ("Left",)
    asks_count = "sleepers" in step["data_schema"].schema
    count = {"sleepers": str(len(names))} if asks_count else {}
    step = await submit(hass, step, name="Bed", **count)
    for name in names:
        step = await submit(hass, step, name=name)
    return await submit(hass, step, **room)


async def pair_with(hass, host, port, code, *names):
    """Add a node's bed without the guided set-up, and return its loaded entry."""
    step = await submit(
        hass, await choose(hass, "node"), host=host, port=port, code=code
    )
    assert step["step_id"] == "bed", step["errors"]
    step = await describe_bed(hass, step, *names)
    if step["type"] is FlowResultType.FORM:
        step = await submit(hass, step, calibrate=False)
    await hass.async_block_till_done()
    return step["result"]


def suggested(step):
    """What a form is filled in with."""
    return {
        str(key): key.description["suggested_value"]
        for key in step["data_schema"].schema
        if key.description and key.description["suggested_value"] is not None
    }
