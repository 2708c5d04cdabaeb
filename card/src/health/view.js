import { css, html, nothing } from "lit";
import { Query } from "../connection.js";
import { failure, loading } from "../parts/notice.js";
import { View } from "../parts/view.js";
import { energy, energyStyles } from "./energy.js";

const REFRESH_MS = 30_000;
// A shape for each level, for those who cannot tell the colours apart.
const LEVEL_ICONS = {
  low: "check-circle-outline",
  medium: "alert-circle-outline",
  high: "alert",
  unknown: "circle-outline",
};

/** The opt-in features: respiratory status and the day's activity energy. */
class HealthView extends View {
  #query = new Query(this);

  constructor() {
    super();
    this.every(REFRESH_MS, () => this.#query.retry());
  }

  willUpdate() {
    const message = this.command("health", { language: this.locale.language });
    this.#query.load(this.connection, message, this.sleeper.revision);
  }

  render() {
    const { words } = this.locale;
    const { value, error } = this.#query;
    if (error) return failure(words, error, () => this.#query.retry());
    if (!value) return loading(words);
    return html`<div class="panels">
      ${value.respiratory ? this.#respiratory(value.respiratory) : nothing}
      ${value.energy ? energy(value.energy, this.locale) : nothing}
    </div>`;
  }

  #respiratory({ status, parts, reasons }) {
    const { health } = this.locale.words;
    const part = ([name, level]) =>
      html`<div>
        <dt class="quiet">${health.parts[name]}</dt>
        <dd class=${level}>
          <ha-icon icon="mdi:${LEVEL_ICONS[level]}"></ha-icon>
          ${health.levels[level]}
        </dd>
      </div>`;
    return html`<section class="stack">
      <div class="lead">
        <p class="quiet">${health.respiratory}</p>
        <h2><strong>${health.status[status ?? "unknown"]}</strong></h2>
        ${reasons.map((reason) => html`<p>${reason}</p>`)}
      </div>
      <dl class="figures of-2">
        ${Object.entries(parts).map(([name, level]) =>
          part([name, level ?? "unknown"]),
        )}
      </dl>
      <p class="quiet">${health.notMedical}</p>
    </section>`;
  }

  static styles = [
    View.styles,
    energyStyles,
    css`
      .panels {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 320px), 1fr));
        gap: 28px 40px;
        padding-top: 8px;
      }
      .panels .stack {
        gap: 14px;
      }
      .figures dd {
        display: flex;
        align-items: center;
        gap: 6px;
        font-size: 1rem;
      }
      dd ha-icon {
        color: var(--room);
      }
      .low ha-icon {
        color: var(--good);
      }
      .medium ha-icon {
        color: var(--lamp);
      }
      .high ha-icon {
        color: var(--bad);
      }
    `,
  ];
}

customElements.define("sleep-radar-health", HealthView);
