import { css, html, nothing } from "lit";
import { causeDeed, causeIcon, causeLabel } from "../causes.js";
import { View } from "../parts/view.js";
import { conditions } from "./conditions.js";
import {
  changeForm,
  changeRow,
  changeStyles,
  isoDate,
} from "./disturber-changes.js";
import { response, responseStyles } from "./response.js";

// Suspects that have not passed are shown only to say that they were looked at.
const UNPROVEN_SHOWN = 3;
// The key of the form for a change that is to no suspect.
const ANYTHING = "anything";

function costs(
  { wakings_per_week: wakings, minutes_per_week: minutes },
  locale,
) {
  const { trends: words } = locale.words;
  const said = (estimate, format) =>
    Object.fromEntries(
      Object.entries(estimate).map(([key, value]) => [key, format(value)]),
    );
  const digits = wakings.mean < 2 ? 1 : 0;
  return html`<p>
    ${words.cost(said(wakings, (count) => locale.number(count, digits)))}
    ${
      minutes
        ? words.costMinutes(
            said(minutes, (min) => locale.duration(60 * Math.round(min))),
          )
        : nothing
    }
  </p>`;
}

/** The suspects, strongest evidence first, the changes made, and the better conditions. */
class Disturbers extends View {
  static properties = {
    // The answer to the command "trends".
    answer: {},
    marking: { state: true },
    error: { state: true },
  };

  render() {
    const { locale } = this;
    const { trends: words } = locale.words;
    const { disturbers: suspects, conditions: found } = this.answer.trends;
    const proven = suspects.filter(({ passes }) => passes);
    const unproven = suspects
      .filter((each) => !each.passes && !each.is_effect && each.twin_of == null)
      .slice(0, UNPROVEN_SHOWN);
    return html`<div class="stack">
      <section class="disturbers">
        <h3>${words.disturbers}</h3>
        ${proven.length ? nothing : html`<p class="quiet">${words.noDisturber}</p>`}
        <ul>
          ${[...proven, ...unproven].map((suspect) => this.#suspect(suspect))}
        </ul>
      </section>
      ${this.#changes()} ${conditions(found, locale)}
    </div>`;
  }

  get #outcomes() {
    return this.answer.changes ?? [];
  }

  #suspect(suspect) {
    const { locale } = this;
    const { trends: words } = locale.words;
    const { passes, occurrences, wakings, expected } = suspect;
    const chance = expected < 0.5 ? words.underOne : locale.number(expected);
    const latest = this.#outcomes.find(
      ({ change }) => change.source === suspect.source,
    );
    const cured = passes && latest?.verdict === "helped";
    const [tint, badge, verdict] = cured
      ? ["good", "good", words.cured]
      : passes
        ? ["", "", words.proven]
        : ["plain", "quiet", words.unproven];
    return html`<li>
      <span class="bubble ${tint}">
        <ha-icon icon=${causeIcon(suspect)}></ha-icon>
      </span>
      <div class="lead">
        <p class="title">
          <span>
            ${causeLabel(suspect, locale.words)}
            <span class="quiet">${causeDeed(suspect, locale)}</span>
          </span>
          <span class="verdict ${badge}">${verdict}</span>
        </p>
        <p class="quiet">
          ${words.evidence({ occurrences, wakings, chance })}
          ${suspect.screened ? words.found({ count: suspect.suspects }) : nothing}
        </p>
        ${passes && !cured ? this.#remedy(suspect) : nothing}
      </div>
    </li>`;
  }

  #remedy(suspect) {
    const { locale } = this;
    const { advice, changes } = locale.words;
    const { source, action } = suspect;
    return html`${response(suspect.profile, locale)}
      ${suspect.cost ? costs(suspect.cost, locale) : nothing}
      <p>${advice[suspect.advice] ?? advice.other}</p>
      ${source ? this.#offer(`${source} ${action}`, changes.mark, source) : nothing}`;
  }

  #changes() {
    const { locale, sleeper } = this;
    const { changes: words } = locale.words;
    if (!this.#outcomes.length && !sleeper.may_edit) return nothing;
    const row = (outcome) => {
      const { source, time_s } = outcome.change;
      const suspect = this.answer.trends.disturbers.find(
        (each) => each.source === source,
      );
      const label =
        outcome.name ??
        (suspect ? causeLabel(suspect, locale.words) : words.other);
      const remove = () =>
        this.#call(source, { date: isoDate(time_s, locale), remove: true });
      return changeRow(outcome, label, locale, sleeper.may_edit && remove);
    };
    return html`<section class="changes">
      ${this.#outcomes.length ? html`<h3>${words.title}</h3>` : nothing}
      <ul>
        ${this.#outcomes.map(row)}
      </ul>
      ${this.#offer(ANYTHING, words.markOther)}
      ${this.error && !this.marking ? html`<p role="alert">${this.error}</p>` : nothing}
    </section>`;
  }

  /** A button that becomes the form. */
  #offer(key, label, source) {
    if (!this.sleeper.may_edit) return nothing;
    const open = (marking) =>
      Object.assign(this, { marking, error: undefined });
    if (this.marking !== key) {
      return html`<button class="offer" @click=${() => open(key)}>
        ${label}
      </button>`;
    }
    return html`${changeForm({
      locale: this.locale,
      today: isoDate(this.answer.now_s, this.locale),
      onSave: (fields) => this.#call(source, fields),
      onCancel: () => open(undefined),
    })}
    ${this.error ? html`<p role="alert">${this.error}</p>` : nothing}`;
  }

  updated(changed) {
    if (changed.has("marking")) this.renderRoot.querySelector("input")?.focus();
  }

  async #call(suspect, fields) {
    try {
      await this.connection.sendMessagePromise({
        type: "call_service",
        domain: "sleep_radar",
        service: "mark_change",
        service_data: {
          device_id: this.sleeper.id,
          ...(suspect ? { suspect } : {}),
          ...fields,
        },
      });
      this.marking = this.error = undefined;
    } catch (error) {
      this.error = error.message ?? this.locale.words.notices.failed[0];
    }
  }

  static styles = [
    View.styles,
    responseStyles,
    changeStyles,
    css`
      li {
        display: flex;
        gap: 12px;
        margin-top: 14px;
      }
      li .lead {
        flex: 1;
        align-content: start;
        gap: 0;
        min-width: 0;
        line-height: 1.4;
      }
      .title {
        display: flex;
        align-items: baseline;
        justify-content: space-between;
        gap: 8px;
      }
      .verdict {
        --tint: var(--awake);
        flex: none;
        font-size: 0.85rem;
      }
      .verdict:not(.quiet) {
        padding: 1px 9px;
        border-radius: 12px;
        background: color-mix(in srgb, var(--tint) 22%, var(--paper));
        font-weight: 500;
      }
      .bubble.good,
      .verdict.good {
        --tint: var(--good);
      }
      .offer {
        justify-self: start;
        margin-top: 8px;
        background: var(--well);
      }
      [role="alert"] {
        color: var(--bad);
      }
    `,
  ];
}

customElements.define("sleep-radar-disturbers", Disturbers);
