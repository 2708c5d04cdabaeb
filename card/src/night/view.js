import { css, html, nothing } from "lit";
import { capitalised, causeIcon, causeLabel } from "../causes.js";
import { Query } from "../connection.js";
import "../edit/editor.js";
import { figures, ifKnown } from "../parts/figures.js";
import { failure, loading, notice } from "../parts/notice.js";
import { View } from "../parts/view.js";
import { caveatStyles, caveats, roomSounds } from "./caveats.js";
import "./chart.js";
import { remarks, verdict, wakingDetails } from "./story.js";
import { scoreRing, scoreStyles } from "./score.js";

const FOLDED_WAKINGS = 4;
// A waking is shown as a span of time if it may have begun this much before.
const UNCERTAIN_S = 90;
const REFRESH_MS = 60_000;

/** "You slept through" needs a night that is believed, and sensors that would have noticed. */
function isJudged({ summary, awakenings }, edits) {
  const woke = awakenings.some(({ last }) => !last);
  const wasWatched = !(
    summary.from_presence_only ||
    summary.vendor ||
    edits[0]?.kind === "add"
  );
  return !summary.doubt && (woke || wasWatched);
}

/** One night: a sentence, the figures, the chart and the wakings. */
class NightView extends View {
  static properties = {
    startS: { state: true },
    unfolded: { state: true },
    editing: { state: true },
  };

  #query = new Query(this);

  constructor() {
    super();
    // A night under way grows, and "last night" ages, without any announcement.
    this.every(REFRESH_MS, () => this.#query.retry());
  }

  willUpdate() {
    const message = this.command("night", { start_s: this.startS });
    this.#query.load(this.connection, message, this.sleeper.revision);
  }

  render() {
    const { words } = this.locale;
    const { value, error } = this.#query;
    if (error) return failure(words, error, () => this.#query.retry());
    if (!value) return loading(words);
    const { night } = value;
    // One template, so that the editor outlasts a night that is given away.
    return html`<div class="stack ${night ? "spread" : ""}">
      <div class="stack">
        ${night ? this.#lead(value) : this.#absence(value)}
        ${this.editing && this.#mayEdit(value) ? this.#editor(value) : nothing}
        ${night ? this.#figures(value) : nothing}
      </div>
      ${night ? this.#details(value) : nothing}
    </div>`;
  }

  #lead(value) {
    return html`<div class="lead">
      ${this.#stepper(value)}${this.#headline(value)}${caveats(value, this.locale)}
    </div>`;
  }

  #absence(value) {
    const { words } = this.locale;
    const add = this.#editButton(
      value,
      words.edit.kinds.add,
      words.edit.kinds.add,
    );
    return notice("mdi:weather-night", words.notices.noNights, add);
  }

  #details(value) {
    const { locale } = this;
    return html`<div class="lead">
        <sleep-radar-night-chart
          .night=${value.night}
          .edits=${value.edits}
          .locale=${locale}
          .label=${locale.words.night.chart}
        ></sleep-radar-night-chart>
        ${roomSounds(value.night.summary, locale)}
      </div>
      ${this.#wakings(value)}`;
  }

  #mayEdit({ night, is_stored }) {
    return this.sleeper.may_edit && (!night || is_stored);
  }

  #editButton(value, label, content) {
    if (!this.#mayEdit(value)) return nothing;
    return html`<button
      class="edit"
      title=${label}
      aria-label=${label}
      aria-expanded=${Boolean(this.editing)}
      @click=${() => (this.editing = !this.editing)}
    >
      ${content}
    </button>`;
  }

  #editor(value) {
    const close = () => {
      this.editing = false;
      this.renderRoot.querySelector("button.edit").focus();
    };
    return html`<sleep-radar-night-editor
      .connection=${this.connection}
      .locale=${this.locale}
      .sleeper=${this.sleeper}
      .shown=${value}
      @edited=${({ detail }) => (this.startS = detail ?? undefined)}
      @close=${close}
    ></sleep-radar-night-editor>`;
  }

  #stepper(value) {
    const {
      night: { summary },
      title,
      previous_s,
      next_s,
    } = value;
    const pencil = html`<ha-icon icon="mdi:pencil-outline"></ha-icon>`;
    const { night: words } = this.locale.words;
    // Not `disabled`, which would drop the keyboard's focus at either end.
    const step = (startS, icon, label) =>
      html`<button
        aria-label=${label}
        aria-disabled=${startS == null}
        @click=${() => (this.startS = startS ?? this.startS)}
      >
        <ha-icon icon="mdi:chevron-${icon}"></ha-icon>
      </button>`;
    return html`<nav>
      <p class="quiet">
        <b>${words.titles[title]}</b>
        <span>${this.locale.dayRange(summary.start_s, summary.end_s)}</span>
      </p>
      ${this.#editButton(value, this.locale.words.edit.title, pencil)}
      ${step(previous_s, "left", words.previous)}
      ${step(next_s, "right", words.next)}
    </nav>`;
  }

  #headline({ night, edits, title, usual_sleep_s }) {
    const { locale } = this;
    const { words } = locale;
    const { total_sleep_s, score, doubt, from_presence_only } = night.summary;
    const asleep =
      doubt || from_presence_only
        ? words.night.perhapsAsleep
        : words.night.asleep;
    const inProgress = title === "in_progress";
    return html`<div class="headline" aria-live="polite">
      <div class="lead">
        <h2>
          <strong
            >${asleep({ duration: locale.duration(total_sleep_s) })}</strong
          >
          ${isJudged(night, edits) ? verdict(night, inProgress, words) : nothing}
        </h2>
        <p class="quiet">${remarks(night, usual_sleep_s, locale).join(" ")}</p>
      </div>
      ${score == null || inProgress ? nothing : scoreRing(score, words)}
    </div>`;
  }

  #figures({ night: { summary, awakenings }, title }) {
    const { locale } = this;
    const labels = locale.words.figures;
    const inProgress = title === "in_progress";
    const wakings = inProgress ? awakenings.length : summary.awakenings;
    return figures([
      [labels.fellAsleep, locale.time(summary.fell_asleep_s)],
      [labels.woke, inProgress ? "–" : locale.time(summary.woke_s)],
      [labels.inBed, locale.duration(summary.time_in_bed_s)],
      [labels.latency, locale.duration(summary.latency_s)],
      [labels.wakings, locale.number(wakings)],
      [labels.efficiency, locale.percent(summary.efficiency)],
      [
        labels.lowestHeart,
        ifKnown(summary.lowest_heart_bpm, (bpm) =>
          locale.amount(bpm, locale.words.bpm),
        ),
      ],
      [
        labels.variability,
        ifKnown(summary.heart_variability_ms, (ms) => locale.amount(ms, "ms")),
      ],
    ]);
  }

  #wakings({ night, title }) {
    const inProgress = title === "in_progress";
    // Waking by oneself at the end of the night needs no explanation.
    const awakenings = night.awakenings.filter(
      (w) => inProgress || !w.last || w.causes.length,
    );
    if (!awakenings.length) return nothing;
    const { words } = this.locale;
    const folds = awakenings.length > FOLDED_WAKINGS + 1;
    // Folded, the list keeps the wakings that have a cause before those that have none.
    const kept = [...awakenings]
      .sort((a, b) => !a.causes.length - !b.causes.length)
      .slice(0, folds && !this.unfolded ? FOLDED_WAKINGS : undefined)
      .sort((a, b) => a.onset_s - b.onset_s);
    return html`<section>
      <h3>${words.night.whatWokeYou}</h3>
      <ul>
        ${kept.map((waking) => this.#waking(waking, inProgress))}
      </ul>
      ${
        folds
          ? html`<button
              class="more quiet"
              aria-expanded=${Boolean(this.unfolded)}
              @click=${() => (this.unfolded = !this.unfolded)}
            >
              ${this.unfolded ? words.showFewer : words.showAll({ count: awakenings.length })}
            </button>`
          : nothing
      }
    </section>`;
  }

  #waking(waking, inProgress) {
    const { locale } = this;
    const [cause] = waking.causes;
    const chart = () =>
      this.renderRoot.querySelector("sleep-radar-night-chart");
    const details = wakingDetails(waking, inProgress, locale).join(" · ");
    const { onset_s, earlier_by_s } = waking;
    const onset =
      earlier_by_s >= UNCERTAIN_S
        ? locale.timeRange(onset_s - earlier_by_s, onset_s)
        : locale.time(onset_s);
    return html`<li>
      <button class="waking" @click=${() => chart().showWaking(waking)}>
        <span class="bubble ${cause ? "" : "plain"}">
          <ha-icon icon=${causeIcon(cause)}></ha-icon>
        </span>
        <span class="cause">
          ${causeLabel(cause, locale.words)}
          <span class="quiet">${capitalised(details)}</span>
        </span>
        <time class="quiet">${onset}</time>
      </button>
    </li>`;
  }

  static styles = [
    View.styles,
    caveatStyles,
    scoreStyles,
    css`
      nav .edit[aria-expanded="true"] {
        background: var(--rule);
      }
      nav {
        display: flex;
        align-items: center;
        margin: -4px -8px -4px 0;
      }
      nav p {
        display: flex;
        flex: 1;
        flex-wrap: wrap;
        column-gap: 8px;
      }
      nav b {
        color: var(--text);
        font-weight: 500;
      }
      nav button {
        display: grid;
        flex: none;
        place-items: center;
        width: 40px;
        padding: 0;
      }
      .headline {
        display: flex;
        align-items: start;
        justify-content: space-between;
        gap: 12px;
      }
      section h3 {
        margin-bottom: 4px;
      }
      .waking {
        display: flex;
        align-items: center;
        gap: 12px;
        width: calc(100% + 16px);
        margin: 0 -8px;
        padding: 6px 8px;
        border-radius: 12px;
        text-align: start;
      }
      .cause {
        display: grid;
        flex: 1;
      }
      time {
        white-space: nowrap;
      }
      .more {
        width: 100%;
      }
    `,
  ];
}

customElements.define("sleep-radar-night", NightView);
