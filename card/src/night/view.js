import { css, html, nothing } from "lit";
import { capitalised, causeIcon, causeLabel } from "../causes.js";
import { Query } from "../connection.js";
import { figures } from "../parts/figures.js";
import { failure, loading, notice } from "../parts/notice.js";
import { View } from "../parts/view.js";
import "./chart.js";
import { remarks, verdict, wakingDetails } from "./story.js";
import { scoreRing, scoreStyles } from "./score.js";

const FOLDED_WAKINGS = 4;
const REFRESH_MS = 60_000;

/** One night: a sentence, the figures, the chart and the wakings. */
class NightView extends View {
  static properties = { startS: { state: true }, unfolded: { state: true } };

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
    if (!value.night)
      return notice("mdi:weather-night", words.notices.noNights);
    return html`<div class="stack spread">
      <div class="stack">
        <div class="lead">${this.#stepper(value)}${this.#headline(value)}</div>
        ${this.#figures(value)}
      </div>
      <sleep-radar-night-chart
        .night=${value.night}
        .locale=${this.locale}
        .label=${words.night.chart}
      ></sleep-radar-night-chart>
      ${this.#wakings(value)}
    </div>`;
  }

  #stepper({ night: { summary }, title, previous_s, next_s }) {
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
        <b>${words.titles[title]}</b> ·
        ${this.locale.dayRange(summary.start_s, summary.end_s)}
      </p>
      ${step(previous_s, "left", words.previous)}
      ${step(next_s, "right", words.next)}
    </nav>`;
  }

  #headline({ night, title, usual_sleep_s }) {
    const { locale } = this;
    const { words } = locale;
    const { total_sleep_s, score } = night.summary;
    const inProgress = title === "in_progress";
    return html`<div class="headline" aria-live="polite">
      <div class="lead">
        <h2>
          <strong
            >${words.night.asleep({ duration: locale.duration(total_sleep_s) })}</strong
          >
          ${verdict(night, inProgress, words)}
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
    return html`<li>
      <button class="waking" @click=${() => chart().showWaking(waking)}>
        <span class="bubble ${cause ? "" : "plain"}">
          <ha-icon icon=${causeIcon(cause)}></ha-icon>
        </span>
        <span class="cause">
          ${causeLabel(cause, locale.words)}
          <span class="quiet">${capitalised(details)}</span>
        </span>
        <time class="quiet">${locale.time(waking.onset_s)}</time>
      </button>
    </li>`;
  }

  static styles = [
    View.styles,
    scoreStyles,
    css`
      nav {
        display: flex;
        align-items: center;
        margin: -4px -8px -4px 0;
      }
      nav p {
        flex: 1;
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
