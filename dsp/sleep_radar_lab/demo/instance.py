"""A real Home Assistant process on loopback, for the demo and for tests."""

import asyncio
import secrets
import sys
from dataclasses import dataclass
from pathlib import Path

import aiohttp

from . import config_folder
from .child import Child
from .client import Client, HomeAssistantError, eventually

# A first start compiles every module that it imports.
BOOT_TIMEOUT_S = 300
TOKEN_LIFESPAN_DAYS = 365
RESTART_EXIT_STATUS = 100
WATCH_INTERVAL_S = 0.5
LAUNCHER = Path(__file__).with_name("launcher.py")


@dataclass(frozen=True)
class Login:
    """What a person types on the sign-in page."""

    username: str
    password: str


class HomeAssistant:
    """Boots, onboards, stops and kills one Home Assistant.

    `integration` is the folder to link into `custom_components`; without it, put
    a copy there yourself. `configuration` is added to configuration.yaml.

        async with HomeAssistant(folder, integration=source) as home:
            await home.client.states()
    """

    def __init__(
        self,
        folder: Path,
        *,
        integration: Path | None = None,
        python: str | Path = sys.executable,
        port: int = 0,
        configuration: str = "",
        time_zone: str = "UTC",
        skip_pip: bool = True,
    ) -> None:
        self.folder = folder.resolve()
        self.port = config_folder.free_port(port)
        self.url = f"http://{config_folder.LOOPBACK}:{self.port}"
        self.login = Login("demo", secrets.token_urlsafe(9))
        # Signed in as the owner from the first start on.
        self.client = Client(self.url)
        self.process: Child | None = None
        self.log = self.folder / "output.log"
        self._command = [str(python), "-P", str(LAUNCHER), "--config", str(self.folder)]
        self._command += ["--skip-pip"] if skip_pip else []
        config_folder.prepare(self.folder, integration, configuration, time_zone)

    async def __aenter__(self) -> "HomeAssistant":
        await self.start()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.stop()

    async def start(self) -> None:
        """Return once it is running and has an owner."""
        # On a port that is taken it would fall back to serving on every interface.
        if config_folder.free_port(self.port) != self.port:
            raise HomeAssistantError(f"port {self.port} is in use")
        config_folder.listen_on(self.folder, self.port)
        self.process = Child(self._command, self.log)
        try:
            if not self.client.token:
                await self._wait_for("/api/onboarding")
                await self._onboard()
            await self._wait_for("/api/config", state="RUNNING")
            if (await self.client.request("GET", "/api/config"))["recovery_mode"]:
                raise HomeAssistantError(
                    f"Home Assistant is in recovery mode:\n{self.process.last_words()}"
                )
        except BaseException:
            self.kill()
            raise

    async def stop(self) -> None:
        """Shut it down in good order."""
        if self.process is not None:
            await self.process.stop()

    def kill(self) -> None:
        """End it at once. It loses what it has not yet written."""
        if self.process is not None:
            self.process.kill()

    async def restart(self) -> None:
        """Stop it and start it again, at the same address."""
        await self.stop()
        await self.start()

    async def watch(self) -> None:
        """Start it again when a user asks for a restart, and raise if it dies."""
        while self.process is not None:
            await asyncio.sleep(WATCH_INTERVAL_S)
            if (status := self.process.exit_status) == RESTART_EXIT_STATUS:
                await self.start()
            elif status is not None:
                raise HomeAssistantError(
                    f"Home Assistant has ended:\n{self.process.last_words()}"
                )

    async def add_user(self, login: Login, group: str = "system-users") -> Client:
        """Create a user who is no administrator, and sign them in."""
        created = await self.client.command(
            "config/auth/create", name=login.username, group_ids=[group]
        )
        await self.client.command(
            "config/auth_provider/homeassistant/create",
            user_id=created["user"]["id"],
            username=login.username,
            password=login.password,
        )
        anonymous, client_id = Client(self.url), f"{self.url}/"
        start = {"client_id": client_id, "redirect_uri": client_id}
        flow = await anonymous.request(
            "POST",
            "/auth/login_flow",
            json=start | {"handler": ["homeassistant", None]},
        )
        answer = {"username": login.username, "password": login.password}
        done = await anonymous.request(
            "POST",
            f"/auth/login_flow/{flow['flow_id']}",
            json=answer | {"client_id": client_id},
        )
        return await self._redeem(done["result"])

    async def _onboard(self) -> None:
        owner = {
            "name": "Demo",
            "username": self.login.username,
            "password": self.login.password,
            "client_id": f"{self.url}/",
            "language": "en",
        }
        created = await self.client.request("POST", "/api/onboarding/users", json=owner)
        self.client = await self._redeem(created["auth_code"])

    async def _redeem(self, code: str) -> Client:
        grant = {
            "grant_type": "authorization_code",
            "code": code,
            "client_id": f"{self.url}/",
        }
        tokens = await Client(self.url).request("POST", "/auth/token", data=grant)
        lasting = await Client(self.url, tokens["access_token"]).command(
            "auth/long_lived_access_token",
            client_name="Sleep Radar demo",
            lifespan=TOKEN_LIFESPAN_DAYS,
        )
        return Client(self.url, lasting)

    async def _wait_for(self, path: str, state: str | None = None) -> None:
        async def answers() -> bool:
            assert self.process is not None
            if self.process.exit_status is not None:
                raise HomeAssistantError(
                    f"Home Assistant ended early:\n{self.process.last_words()}"
                )
            try:
                reply = await self.client.request("GET", path)
            except (aiohttp.ClientError, HomeAssistantError):
                return False
            return state is None or reply["state"] == state

        await eventually(answers, "Home Assistant to start", BOOT_TIMEOUT_S)
