"""Finding a bedside node, pairing with it, and doing so again."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, override

import probatio
from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_CODE, CONF_HOST, CONF_NAME, CONF_PORT
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.helpers.selector import TextSelector, TextSelectorConfig
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from ..const import CONF_SOURCE, DOMAIN, SOURCE_NODE
from ..sources import node
from ..sources.bedside import access_data, access_in, hello_data
from . import forms
from .bed import BedSteps

ADDRESS = probatio.Schema(
    {
        probatio.Required(CONF_HOST): TextSelector(),
        probatio.Required(CONF_PORT, default=node.DEFAULT_PORT): probatio.All(
            forms.number(1, 65535), probatio.Coerce(int)
        ),
    }
)
_CODE = {
    probatio.Required(CONF_CODE): TextSelector(TextSelectorConfig(autocomplete="off"))
}
CODE = probatio.Schema(_CODE)
ADDRESS_AND_CODE = ADDRESS.extend(_CODE)

_ERRORS: dict[type[node.NodeError], dict[str, str]] = {
    node.CertificateChangedError: {"base": "different_node"},
    node.IncompatibleNodeError: {"base": "incompatible_node"},
    node.PairingClosedError: {CONF_CODE: "pairing_closed"},
    node.TokenRefusedError: {"base": "token_refused"},
    node.TooManyAttemptsError: {CONF_CODE: "too_many_attempts"},
    node.WrongCodeError: {CONF_CODE: "wrong_code"},
}


class NodeSteps(BedSteps):
    """The steps of a bed with a node."""

    _discovered: dict[str, Any]

    async def async_step_node(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a node's address and pairing code."""
        errors = await self._async_pair(user_input) if user_input else {}
        if user_input is None or errors:
            return forms.show(self, "node", ADDRESS_AND_CODE, user_input, errors)
        return await self._async_add_node()

    @override
    async def async_step_zeroconf(
        self, discovery_info: ZeroconfServiceInfo
    ) -> ConfigFlowResult:
        """Offer a node that announces itself, or follow a known one to a new address."""
        if not (node_id := discovery_info.properties.get("id")):
            return self.async_abort(reason="not_a_node")
        self._discovered = {
            CONF_HOST: discovery_info.host,
            CONF_PORT: discovery_info.port or node.DEFAULT_PORT,
        }
        entry = await self.async_set_unique_id(node_id)
        has_moved = entry is not None and await self._async_has_moved(entry)
        self._abort_if_unique_id_configured(
            updates=self._discovered if has_moved else None
        )
        name = discovery_info.properties.get(CONF_NAME) or discovery_info.host
        self.context["title_placeholders"] = {CONF_NAME: name}
        return await self.async_step_pair()

    async def async_step_pair(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the pairing code of a node that was discovered."""
        errors = (
            await self._async_pair(self._discovered | user_input) if user_input else {}
        )
        if user_input is None or errors:
            return forms.show(self, "pair", CODE, None, errors)
        return await self._async_add_node()

    async def async_step_reauth(
        self, entry_data: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Begin to pair again with a node that refuses us or has a new certificate."""
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a new code. A node that was installed afresh has a new id, too."""
        entry = self._get_reauth_entry()
        errors = await self._async_pair(user_input) if user_input else {}
        if user_input is None or errors:
            known = user_input or entry.data
            return forms.show(self, "reauth_confirm", ADDRESS_AND_CODE, known, errors)
        if self.unique_id != entry.unique_id:
            self._abort_if_unique_id_configured(updates=self._data)
        return self.async_update_reload_and_abort(
            entry, unique_id=self.unique_id, data_updates=self._data
        )

    async def async_step_reconfigure_node(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the new address of the same node."""
        entry = self._get_reconfigure_entry()
        errors = {}
        if user_input is not None:
            try:
                await self._async_probe(entry, user_input)
            except node.NodeError as error:
                errors = _errors_for(error)
            else:
                return self.async_update_reload_and_abort(
                    entry, data_updates=user_input
                )
        return forms.show(
            self, "reconfigure_node", ADDRESS, user_input or entry.data, errors
        )

    async def _async_pair(self, given: Mapping[str, Any]) -> dict[str, str]:
        session = async_get_clientsession(self.hass)
        try:
            access = await node.async_pair(
                session, given[CONF_HOST], given[CONF_PORT], given[CONF_CODE]
            )
            hello = await node.async_probe(session, access)
        except node.NodeError as error:
            return _errors_for(error)
        await self.async_set_unique_id(hello.node_id, raise_on_progress=False)
        self._data = (
            {CONF_SOURCE: SOURCE_NODE} | access_data(access) | hello_data(hello)
        )
        self._title = hello.name
        return {}

    async def _async_add_node(self) -> ConfigFlowResult:
        # Pairing has just locked out any entry that had this node, so it gets the token.
        entries = self.hass.config_entries
        known = entries.async_entry_for_domain_unique_id(DOMAIN, str(self.unique_id))
        if known is not None and known.data:
            self._abort_if_unique_id_configured(updates=self._data)
        return await self.async_step_bed()

    async def _async_has_moved(self, entry: ConfigEntry) -> bool:
        """Anybody can announce any id, so only the pinned certificate is believed."""
        if not entry.data or self._discovered.items() <= entry.data.items():
            return False
        # A node with several addresses announces them all, and this one still works.
        with suppress(node.NodeError):
            await self._async_probe(entry, entry.data)
            return False
        try:
            await self._async_probe(entry, self._discovered)
        except node.NodeError:
            return False
        return True

    async def _async_probe(
        self, entry: ConfigEntry, address: Mapping[str, Any]
    ) -> None:
        access = replace(
            access_in(entry.data), host=address[CONF_HOST], port=address[CONF_PORT]
        )
        await node.async_probe(async_get_clientsession(self.hass), access)


def _errors_for(error: node.NodeError) -> dict[str, str]:
    return _ERRORS.get(type(error), {"base": "cannot_connect"})
