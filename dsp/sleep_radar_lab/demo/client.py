"""Home Assistant's REST and websocket APIs, as one signed-in user."""

import asyncio
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import aiohttp

Value = TypeVar("Value")
# What to fill a form in with, or a function that works it out from the form.
Answer = dict[str, Any] | Callable[[Any], dict[str, Any]]

POLL_INTERVAL_S = 0.25
# Generous, because a loaded machine is slow rather than broken.
REQUEST_TIMEOUT_S = 180


class HomeAssistantError(RuntimeError):
    """Home Assistant refused something, or did not do it in time."""


async def eventually(
    probe: Callable[[], Awaitable[Value | None]], what: str, timeout_s: float = 120
) -> Value:
    """Return the first true value that `probe` gives."""
    deadline_s = time.monotonic() + timeout_s
    while not (value := await probe()):
        if time.monotonic() > deadline_s:
            raise HomeAssistantError(f"waited {timeout_s:.0f} s for {what}")
        await asyncio.sleep(POLL_INTERVAL_S)
    return value


@dataclass(frozen=True)
class Client:
    """Holds no connection, so it outlives restarts and event loops."""

    url: str
    token: str = ""

    async def request(self, method: str, path: str, **options: Any) -> Any:
        """Return the JSON that a path answers with. Options go to aiohttp."""
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        async with (
            _session() as session,
            session.request(
                method, self.url + path, headers=headers, **options
            ) as response,
        ):
            if not response.ok:
                raise HomeAssistantError(
                    f"{method} {path}: {response.status} {await response.text()}"
                )
            return await response.json(content_type=None)

    async def command(self, command: str, /, **fields: Any) -> Any:
        """Return the result of one websocket command."""
        async with self._send(command, fields) as (result, _):
            return result

    @asynccontextmanager
    async def subscribe(
        self, command: str, /, **fields: Any
    ) -> AsyncIterator[AsyncIterator[Any]]:
        """Give the events that a websocket subscription brings."""
        async with self._send(command, fields) as (_, socket):
            yield (message.json()["event"] async for message in socket)

    async def action(self, name: str, /, **data: Any) -> Any:
        """Run an action such as `light.turn_on`, and return its response if any."""
        domain, service = name.split(".")
        described = (await self.command("get_services")).get(domain, {})
        result = await self.command(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            return_response="response" in described.get(service, {}),
        )
        return result.get("response")

    async def states(self) -> dict[str, Any]:
        """Return every entity's state object by entity id."""
        states = await self.request("GET", "/api/states")
        return {state["entity_id"]: state for state in states}

    async def set_state(self, entity_id: str, state: str, **attributes: Any) -> None:
        """Stand in for a device by writing its entity's state."""
        body = {"state": state, "attributes": attributes}
        await self.request("POST", f"/api/states/{entity_id}", json=body)

    async def ask(self, text: str, language: str = "en") -> str:
        """Return what Assist says to a sentence."""
        result = await self.command(
            "conversation/process", text=text, language=language
        )
        return str(result["response"]["speech"]["plain"]["speech"])

    async def config_flow(self, domain: str, *answers: Answer) -> Any:
        """Fill in a config flow's forms and menus in turn; return its last step."""
        return await self._flow("/api/config/config_entries/flow", domain, answers)

    async def options_flow(self, entry_id: str, *answers: Answer) -> Any:
        """Do the same for an entry's options."""
        path = "/api/config/config_entries/options/flow"
        return await self._flow(path, entry_id, answers)

    async def _flow(self, path: str, handler: str, answers: tuple[Answer, ...]) -> Any:
        step = await self.request("POST", path, json={"handler": handler})
        for answer in answers:
            if step["type"] not in ("form", "menu"):
                raise HomeAssistantError(f"the flow ended early: {step}")
            flow = f"{path}/{step['flow_id']}"
            filled = answer(step) if callable(answer) else answer
            step = await self.request("POST", flow, json=filled)
            while step["type"] in ("progress", "progress_done"):
                await asyncio.sleep(POLL_INTERVAL_S)
                step = await self.request("GET", flow)
            if step.get("errors"):
                raise HomeAssistantError(f"{step['step_id']}: {step['errors']}")
        return step

    @asynccontextmanager
    async def _send(
        self, command: str, fields: dict[str, Any]
    ) -> AsyncIterator[tuple[Any, aiohttp.ClientWebSocketResponse]]:
        async with (
            _session() as session,
            session.ws_connect(f"{self.url}/api/websocket", max_msg_size=0) as socket,
        ):
            await socket.receive_json(timeout=REQUEST_TIMEOUT_S)
            await socket.send_json({"type": "auth", "access_token": self.token})
            greeting = await socket.receive_json(timeout=REQUEST_TIMEOUT_S)
            if greeting["type"] != "auth_ok":
                raise HomeAssistantError("the access token was refused")
            await socket.send_json({"id": 1, "type": command, **fields})
            reply = await socket.receive_json(timeout=REQUEST_TIMEOUT_S)
            if not reply["success"]:
                raise HomeAssistantError(f"{command}: {reply['error']['message']}")
            yield reply["result"], socket


def _session() -> aiohttp.ClientSession:
    return aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(REQUEST_TIMEOUT_S))
