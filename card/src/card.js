import { LitElement, css, html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { html as tagged, literal } from "lit/static-html.js";
import { VIEWS, checkConfig, configForm } from "./config.js";
import { Subscription } from "./connection.js";
import "./health/view.js";
import "./live/view.js";
import { Locale } from "./locale.js";
import "./night/view.js";
import { choice, choiceStyles } from "./parts/choice.js";
import { failure, loading, notice, noticeStyles } from "./parts/notice.js";
import { base, palette } from "./theme.js";
import "./trends/view.js";

const ELEMENTS = {
  night: literal`sleep-radar-night`,
  trends: literal`sleep-radar-trends`,
  live: literal`sleep-radar-live`,
  health: literal`sleep-radar-health`,
};

/** The frame: who is shown, and which view of them. */
export class SleepRadarCard extends LitElement {
  static properties = {
    config: { state: true },
    connection: { state: true },
    locale: { state: true },
    sleepers: { state: true },
    sleeperId: { state: true },
    view: { state: true },
  };

  static getConfigForm = configForm;

  static getStubConfig() {
    return {};
  }

  #hass;
  #subscription = new Subscription(this, ({ sleepers }) => {
    this.sleepers = sleepers;
  });

  setConfig(config) {
    checkConfig(config);
    this.config = config;
    this.view = config.view ?? VIEWS[0];
  }

  // Set on every state change in the house, so only what the card uses is kept.
  set hass(hass) {
    const { locale, config } = this.#hass ?? {};
    if (hass.locale !== locale || hass.config !== config) {
      this.locale = new Locale(hass);
    }
    this.#hass = hass;
    this.connection = hass.connection;
    this.toggleAttribute("dark", Boolean(hass.themes.darkMode));
  }

  getCardSize() {
    return 16;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 12 };
  }

  willUpdate() {
    if (!this.connection) return;
    this.#subscription.follow(this.connection, {
      type: "sleep_radar/sleepers",
    });
  }

  render() {
    if (!this.config || !this.locale) return nothing;
    return html`<ha-card><div class="stack">${this.#content()}</div></ha-card>`;
  }

  #content() {
    const { words } = this.locale;
    const { error } = this.#subscription;
    if (!this.sleepers) return error ? failure(words, error) : loading(words);

    const fixed = this.config.sleeper;
    const offered = this.sleepers.filter(({ id }) => !fixed || id === fixed);
    if (!offered.length) {
      const reason = fixed ? words.notices.sleeperGone : words.notices.noBed;
      return notice("mdi:bed-outline", reason);
    }
    const sleeper =
      offered.find(({ id }) => id === this.sleeperId) ?? offered[0];
    const views = VIEWS.filter(
      (view) => view !== "health" || sleeper.has_health,
    );
    const view = views.includes(this.view) ? this.view : views[0];
    return html`<header>
        ${this.#who(offered, sleeper)}
        ${choice({
          name: "view",
          label: words.editor.labels.view,
          options: views.map((value) => [value, words.views[value]]),
          selected: view,
          onSelect: (value) => (this.view = value),
        })}
      </header>
      ${keyed(
        sleeper.id,
        tagged`<${ELEMENTS[view]}
          .connection=${this.connection}
          .locale=${this.locale}
          .sleeper=${sleeper}
        ></${ELEMENTS[view]}>`,
      )}`;
  }

  #who(offered, sleeper) {
    const isShared = (name) =>
      offered.filter((s) => s.name === name).length > 1;
    const label = ({ name, bed }) =>
      isShared(name) ? `${name} · ${bed}` : name;
    const switcher = choice({
      name: "sleeper",
      label: this.locale.words.editor.labels.sleeper,
      options: offered.map((other) => [other.id, label(other)]),
      selected: sleeper.id,
      onSelect: (id) => (this.sleeperId = id),
    });
    const name = html`<span class="name">${sleeper.name}</span>`;
    return html`<div class="who">
      ${offered.length > 1 ? switcher : name}${this.#where(offered, sleeper)}
    </div>`;
  }

  #where(offered, { bed, simulated }) {
    const { words } = this.locale;
    if (simulated) {
      return html`<span class="simulated" title=${words.simulatedHint}
        >${words.simulated}</span
      >`;
    }
    const hasOtherBeds = offered.some((other) => other.bed !== bed);
    return hasOtherBeds ? html`<span class="bed quiet">${bed}</span>` : nothing;
  }

  static styles = [
    palette,
    base,
    choiceStyles,
    noticeStyles,
    css`
      ha-card {
        display: block;
        container-type: inline-size;
        background-image: radial-gradient(
          120% 300px at 100% 0,
          color-mix(in srgb, var(--light) 11%, transparent),
          transparent
        );
      }
      .stack {
        gap: 12px;
        padding: 12px 16px 20px;
      }
      header,
      .who {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 8px;
        min-width: 0;
      }
      header {
        flex-wrap: wrap;
      }
      .who {
        flex: 1 1 100%;
        min-height: 40px;
      }
      .choice.sleeper {
        min-width: 0;
        padding: 0;
        background: none;
      }
      .choice.sleeper label {
        flex-grow: 0;
        max-width: 12em;
      }
      .choice.sleeper label:has(:checked) {
        background: var(--text);
        color: var(--paper);
      }
      .choice.view {
        flex: 1;
      }
      .choice.view label {
        padding: 0 6px;
      }
      .name {
        font-size: 1.15rem;
        font-weight: 500;
      }
      .bed {
        flex: 1 1 0;
        text-align: end;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .simulated {
        flex: none;
        padding: 1px 9px;
        border: 1px dashed var(--quiet);
        border-radius: 12px;
        color: var(--quiet);
        font-size: 0.85rem;
      }
      @container (min-width: 760px) {
        .stack {
          gap: 20px;
          padding: 20px 28px 28px;
        }
        .who {
          flex: 0 1 auto;
        }
        .choice.view {
          flex: 0 1 380px;
        }
      }
    `,
  ];
}
