"""The steps of a bed's options that import a file from the browser."""

import asyncio
import threading
from contextlib import ExitStack
from typing import Any

import probatio
from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.config_entries import (
    ConfigEntryState,
    ConfigFlowResult,
    OptionsFlowWithReload,
)
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import (
    DateTimeSelector,
    FileSelector,
    FileSelectorConfig,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    TextSelector,
    TextSelectorConfig,
)

from ..actions.fields import ATTR_START, instant
from ..actions.importing import (
    ATTR_USE,
    Found,
    Request,
    account_in_words,
    async_store,
    choices,
    read_file,
)
from ..bed import Bed
from ..common.errors import refusal
from ..common.sleeper import Sleeper
from . import forms

CONF_FILE = "file"
CONF_SLEEPER = "sleeper"
_EVERYBODY = "everybody"
# Each step of the bar is a message to the browser.
_PROGRESS_STEP = 0.01
_LONGEST_TEXT = 2000
_FORM_ERRORS = frozenset(
    {
        "cannot_import",
        "choose_sleeper",
        "energy_is_off",
        "in_the_future",
        "nothing_to_import",
        "upload_gone",
    }
)


class UploadSteps(OptionsFlowWithReload):
    """Changes no option. Home Assistant lets only administrators into a bed's options."""

    _importing: asyncio.Task[dict[str, Any]] | None = None
    _abandoned: threading.Event | None = None
    _answers: dict[str, Any] | None = None

    async def async_step_upload(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a file, and start to import it."""
        if user_input is None:
            return self._async_ask()
        self._answers = {
            key: value for key, value in user_input.items() if key != CONF_FILE
        }
        self._abandoned = threading.Event()
        self._importing = self.hass.async_create_task(
            self._async_import(user_input, self._abandoned), eager_start=False
        )
        return await self.async_step_upload_progress()

    async def async_step_upload_progress(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show a bar until the import has ended."""
        if self._importing and not self._importing.done():
            return self.async_show_progress(
                step_id="upload_progress",
                progress_action="importing",
                progress_task=self._importing,
            )
        return self.async_show_progress_done(next_step_id="upload_result")

    async def async_step_upload_result(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what was imported, or offer another try with the reason."""
        if self._importing is None:
            return self._async_ask()
        try:
            response = self._importing.result()
        except HomeAssistantError as error:
            placeholders = error.translation_placeholders or {}
            key = error.translation_key or ""
            if key not in _FORM_ERRORS:
                key, placeholders = "upload_failed", {"error": str(error)}
            return self._async_ask({"base": key}, **_as_code(placeholders))
        counts = {key: str(response[key]) for key in ("imported", "skipped")}
        minutes = str(round(response.get("activity_s", 0) / 60))
        return self.async_abort(
            reason="imported",
            description_placeholders=counts
            | {"minutes": minutes}
            | _as_code(account_in_words(response)),
        )

    @callback
    def async_remove(self) -> None:
        """Stop reading when the dialog is closed."""
        if self._abandoned:
            self._abandoned.set()
        super().async_remove()

    @property
    def _running_bed(self) -> Bed | None:
        entry = self.config_entry
        return entry.runtime_data if entry.state is ConfigEntryState.LOADED else None

    def _async_ask(
        self, errors: dict[str, str] | None = None, **placeholders: str
    ) -> ConfigFlowResult:
        if (bed := self._running_bed) is None:
            return self.async_abort(reason="bed_not_running")
        fields: dict[Any, Any] = {
            probatio.Required(CONF_FILE): FileSelector(FileSelectorConfig(accept="*/*"))
        }
        if len(bed.sleepers) > 1:
            options = [SelectOptionDict(value=s.id, label=s.name) for s in bed.sleepers]
            both = " + ".join(sleeper.name for sleeper in bed.sleepers)
            options.append(SelectOptionDict(value=_EVERYBODY, label=both))
            fields[probatio.Required(CONF_SLEEPER)] = SelectSelector(
                SelectSelectorConfig(options=options)
            )
        fields[probatio.Optional(ATTR_START)] = DateTimeSelector()
        fields[probatio.Optional(ATTR_USE)] = TextSelector(
            TextSelectorConfig(multiple=True)
        )
        return forms.show(
            self,
            "upload",
            probatio.Schema(fields),
            self._answers,
            errors,
            **placeholders,
        )

    async def _async_import(
        self, answers: dict[str, Any], abandoned: threading.Event
    ) -> dict[str, Any]:
        bed = self._running_bed
        sleepers = [
            sleeper
            for sleeper in (bed.sleepers if bed else ())
            if answers.get(CONF_SLEEPER, _EVERYBODY) in (sleeper.id, _EVERYBODY)
        ]
        # Shielded, because a job that is cancelled before it begins would leave the upload behind.
        found = await asyncio.shield(
            self.hass.async_add_executor_job(self._read, answers, sleepers, abandoned)
        )
        # The bed may have been reloaded meanwhile.
        if (bed := self._running_bed) is None or not set(sleepers) <= set(bed.sleepers):
            raise refusal("no_bed")
        return await async_store(bed, sleepers[0], found)

    def _read(
        self,
        answers: dict[str, Any],
        sleepers: list[Sleeper],
        abandoned: threading.Event,
    ) -> Found:
        """Read the upload, and remove it whatever comes of that."""
        shown = 0.0

        def progress(share: float) -> None:
            nonlocal shown
            if abandoned.is_set():
                raise _AbandonedError
            if abs(share - shown) >= _PROGRESS_STEP:
                shown = share
                self.hass.loop.call_soon_threadsafe(self.async_update_progress, share)

        with ExitStack() as stack:
            try:
                path = stack.enter_context(
                    process_uploaded_file(self.hass, answers[CONF_FILE])
                )
            except ValueError as error:
                raise refusal("upload_gone") from error
            if not sleepers:
                raise refusal("no_bed")
            try:
                start_s = (
                    instant(answers[ATTR_START]) if ATTR_START in answers else None
                )
                use = choices(
                    [pair for pair in answers.get(ATTR_USE, ()) if pair.strip()]
                )
                return read_file(
                    self.hass, path, Request(sleepers, start_s, use, progress)
                )
            except probatio.Invalid as error:
                raise refusal(
                    "cannot_import", path=path.name, error=str(error)
                ) from error
            except _AbandonedError:
                return Found(path.name, {})


class _AbandonedError(Exception):
    """Nobody waits for the import any more."""


def _as_code(texts: dict[str, str]) -> dict[str, str]:
    """Keep a file's own words from being read as Markdown, with its links and pictures."""
    return {
        key: "`" + " ".join(text[:_LONGEST_TEXT].replace("`", "'").split()) + "`"
        for key, text in texts.items()
    }
