import { css, html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { View } from "../parts/view.js";
import { editNight, explain } from "./action.js";
import {
  OWN_WORDS,
  actionFields,
  formsFor,
  instant,
  middleOf,
} from "./forms.js";

const MAX_NAME_LENGTH = 60;

/**
 * Corrects the night that is shown, or undoes that.
 *
 * It fires `edited` with the start of the night to show next, and `close`.
 */
class NightEditor extends View {
  static properties = {
    shown: {},
    kind: { state: true },
    cause: { state: true },
    busy: { state: true },
    outcome: { state: true },
  };

  firstUpdated() {
    this.renderRoot.querySelector("select").focus();
  }

  willUpdate(changed) {
    if (changed.has("shown") || changed.has("kind")) this.cause = undefined;
  }

  render() {
    const { locale, shown, sleeper } = this;
    const words = locale.words.edit;
    const forms = formsFor(shown, sleeper.partner, locale, Date.now() / 1000);
    const kinds = Object.keys(forms);
    const kind = kinds.includes(this.kind) ? this.kind : kinds[0];
    const partner = sleeper.partner?.name ?? words.partner;
    const label = (each) =>
      words.kinds[each] ?? words.handovers[each]({ partner });
    return html`<form
      aria-label=${words.title}
      @submit=${(event) => this.#submit(event, kind)}
      @keydown=${({ key }) => key === "Escape" && this.#close()}
    >
      <label class="wide">
        <span class="quiet">${words.what}</span>
        <select @change=${this.#choose}>
          ${kinds.map(
            (each) =>
              html`<option value=${each} .selected=${each === kind}>
                ${label(each)}
              </option>`,
          )}
        </select>
      </label>
      ${keyed(
        JSON.stringify([kind, shown.night?.summary, shown.edits]),
        forms[kind].map((field) => this.#field(field)),
      )}
      ${this.cause === OWN_WORDS ? this.#ownWords() : nothing}
      <p class="wide quiet">${words.hints[kind]}</p>
      <div class="wide buttons">
        <button class="primary" aria-disabled=${Boolean(this.busy)}>
          ${words.save}
        </button>
        <button type="button" @click=${this.#close}>${words.close}</button>
      </div>
      ${this.#outcome()} ${this.#history()}
    </form>`;
  }

  #field({ name, type, value, options }) {
    const note = ({ target }) => {
      if (name === "cause") this.cause = target.value;
    };
    return html`<label class=${options ? "wide" : ""}>
      <span class="quiet">${this.locale.words.edit.fields[name]}</span>
      ${
        options
          ? html`<select name=${name} @change=${note}>
              ${options.map(([key, text]) => html`<option value=${key}>${text}</option>`)}
            </select>`
          : html`<input name=${name} type=${type} value=${value} required />`
      }
    </label>`;
  }

  #ownWords() {
    return html`<label class="wide">
      <span class="quiet">${this.locale.words.edit.fields.cause_name}</span>
      <input
        name="cause_name"
        maxlength=${MAX_NAME_LENGTH}
        pattern=".*\\S.*"
        required
      />
    </label>`;
  }

  #outcome() {
    const { error, status, givenAt } = this.outcome ?? {};
    // A night that was given away is no longer shown, so its undo is offered here.
    const takeBack = html`<button
      type="button"
      @click=${() => this.#undo("undo", givenAt)}
    >
      ${this.locale.words.edit.takeBack}
    </button>`;
    return html`<div class="wide outcome">
      <p role="alert">${error}</p>
      <p role="status">${status}</p>
      ${givenAt ? takeBack : nothing}
    </div>`;
  }

  #history() {
    const { locale } = this;
    const { edits = [] } = this.shown;
    if (!edits.length) return nothing;
    const words = locale.words.edit;
    const when = ({ start_s, end_s }) =>
      [start_s, end_s]
        .filter((timeS) => timeS != null)
        .map((timeS) => locale.time(timeS))
        .join(" – ");
    const undo = (edit, text) =>
      html`<button type="button" @click=${() => this.#undo(edit, this.#night)}>
        ${text}
      </button>`;
    return html`<section class="wide">
      <h3>${words.history}</h3>
      <ol>
        ${edits.map(
          (edit) =>
            html`<li>
              ${words.done[edit.kind]} <span class="quiet">${when(edit)}</span>
            </li>`,
        )}
      </ol>
      <div class="buttons">
        ${undo("undo", words.undo)}
        ${edits.length > 1 ? undo("undo_all", words.undoAll) : nothing}
      </div>
    </section>`;
  }

  get #night() {
    const { night } = this.shown;
    return night ? instant(middleOf(night.summary)) : undefined;
  }

  #choose({ target }) {
    this.kind = target.value;
    this.outcome = undefined;
  }

  #close() {
    this.dispatchEvent(new Event("close"));
  }

  #submit(event, edit) {
    event.preventDefault();
    const words = this.locale.words.edit;
    const answers = Object.fromEntries(new FormData(event.target));
    const night = this.#night;
    this.#send(
      { edit, night, ...actionFields(answers) },
      edit === "give"
        ? { status: words.given, givenAt: night }
        : { status: words.saved },
    );
  }

  #undo(edit, night) {
    // The button may be about to go, and would take the keyboard's focus along.
    this.renderRoot.querySelector("select").focus();
    this.#send({ edit, night }, { status: this.locale.words.edit.undone });
  }

  async #send(data, outcome) {
    if (this.busy) return;
    const { connection, locale, sleeper } = this;
    this.busy = true;
    this.outcome = undefined;
    try {
      const nights = await editNight(connection, {
        device_id: sleeper.id,
        ...data,
      });
      const own = nights.find(({ device_id }) => device_id === sleeper.id);
      const detail = own && Date.parse(own.bedtime) / 1000;
      this.dispatchEvent(new CustomEvent("edited", { detail }));
      this.outcome = outcome;
    } catch (error) {
      this.outcome = { error: await explain(connection, error, locale) };
    }
    this.busy = false;
  }

  static styles = [
    View.styles,
    css`
      form {
        display: flex;
        flex-wrap: wrap;
        gap: 12px;
        padding: 14px 16px 16px;
        border: 1px solid var(--divider-color);
        border-radius: 14px;
      }
      label {
        display: grid;
        flex: 1 1 210px;
        gap: 4px;
        min-width: 0;
      }
      .wide {
        flex: 1 1 100%;
        min-width: 0;
      }
      label:has(:focus-visible) {
        outline: none;
      }
      input,
      select {
        width: 100%;
        min-width: 0;
        height: 42px;
        padding: 0 10px;
        border: 1px solid color-mix(in srgb, var(--text) 40%, transparent);
        border-radius: 10px;
        background: var(--paper);
        color: inherit;
        font: inherit;
        color-scheme: var(--scheme);
      }
      .buttons,
      .outcome {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px;
      }
      /* Emptied and never removed, so that screen readers announce what comes. */
      .outcome p:empty,
      .outcome:not(:has(p:not(:empty))) {
        position: absolute;
      }
      [role="alert"]:not(:empty) {
        padding: 8px 12px;
        border-radius: 10px;
        background: color-mix(in srgb, var(--bad) 16%, var(--paper));
      }
      button {
        padding: 0 16px;
        background: var(--rule);
      }
      button.primary,
      button.primary:hover:not([aria-disabled="true"]) {
        background: var(--text);
        color: var(--paper);
        font-weight: 500;
      }
      section {
        padding-top: 12px;
        border-top: 1px solid var(--divider-color);
      }
      h3 {
        margin-bottom: 4px;
      }
      ol {
        margin: 0 0 10px;
        padding-inline-start: 22px;
        line-height: 1.6;
      }
    `,
  ];
}

customElements.define("sleep-radar-night-editor", NightEditor);
