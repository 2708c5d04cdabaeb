"""What a user does with the health features."""

from datetime import timedelta

from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.dsp.activity.gaits import pushed


async def submit(flows, result, *answers):
    for answer in answers:
        result = await flows.async_configure(result["flow_id"], answer)
    await flows.hass.async_block_till_done()
    return result


async def open_health(bedroom):
    flows = bedroom.hass.config_entries.options
    menu = await flows.async_init(bedroom.entry.entry_id)
    return await submit(flows, menu, {"next_step_id": "health"})


async def switch_on(bedroom, *features, who=0, **forms):
    """Walk the options. `forms` are answers by step; others keep their defaults.

    Returns the path of the sleeper's webhook, if they have one.
    """
    answers = {
        "health": {"sleeper": bedroom.bed.sleepers[who].id},
        "health_features": dict.fromkeys(features, True),
    } | {f"health_{step}": answer for step, answer in forms.items()}
    result, path = await open_health(bedroom), None
    while result["type"] == "form":
        assert not result["errors"]
        path = webhook_path(result) or path
        answer = answers.get(result["step_id"], {})
        result = await submit(bedroom.hass.config_entries.options, result, answer)
    return path


def webhook_path(form):
    address = (form["description_placeholders"] or {}).get("address")
    return address and address[address.index("/api/") :]


async def push(client, path, time_s, acc_g):
    response = await client.post(path, json={"payload": pushed(time_s, acc_g)})
    assert response.status == 200


async def wait(hass, freezer, **length):
    freezer.tick(timedelta(**length))
    async_fire_time_changed(hass)
    await hass.async_block_till_done(wait_background_tasks=True)
