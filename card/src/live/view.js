import { css, html, nothing } from "lit";
import { Subscription } from "../connection.js";
import { shown } from "../night/geometry.js";
import { figures } from "../parts/figures.js";
import { failure, loading, notice } from "../parts/notice.js";
import { View } from "../parts/view.js";
import { placement, placementStyles } from "./placement.js";
import { sensorStyles, sensors } from "./sensors.js";
import { WAVE_S, wave, waveStyles } from "./wave.js";

// The lowest signal quality that earns a second, third and fourth bar.
const BARS_FROM = [0.25, 0.5, 0.75];
const SIGNS_OF_SLEEP = ["movement", "breathing", "heart"];

/** What the sensor sees now. */
class LiveView extends View {
  #live;
  #seconds = [];
  #subscription = new Subscription(this, (live) => {
    this.#live = live;
    const firstS = live.wave[0]?.time_s ?? Infinity;
    this.#seconds = this.#seconds
      .filter(({ time_s }) => time_s < firstS)
      .concat(live.wave)
      .slice(-2 * WAVE_S);
  });

  willUpdate() {
    this.#subscription.follow(this.connection, this.command("live"));
  }

  render() {
    const { words } = this.locale;
    const { error } = this.#subscription;
    const live = this.#live;
    if (error) return failure(words, error);
    if (!live) return loading(words);
    if (!live.tracking) return notice("mdi:pause", words.notices.paused);
    const listed = sensors(live.sensors, this.locale);
    if (!live.state) {
      return html`${notice("mdi:access-point-off", words.notices.offline)}${listed}`;
    }
    const radar = html`<div class="stack">
      <section>
        <h3>${words.live.wave}</h3>
        ${wave(this.#seconds, words)}
      </section>
      <section>
        <h3>${words.live.placement}</h3>
        ${placement(live.seen, live.zone_m, this.locale)}
      </section>
    </div>`;
    return html`<div class="stack spread">
      <div class="stack now">${this.#headline(live)}${this.#vitals(live)}</div>
      ${
        live.has_radar
          ? html`${radar}
              <div class="stack">${this.#signal(live)}${listed}</div>`
          : html`<div class="now">${listed}</div>`
      }
    </div>`;
  }

  #headline({ state: { state, stage, moving, snoring }, feeds }) {
    const { live, stages } = this.locale.words;
    const details = [
      state === "asleep" && !["asleep", "unknown"].includes(stage)
        ? live.provisional({ stage: stages[shown(stage)] })
        : live.details[state],
      state === "asleep" &&
        !SIGNS_OF_SLEEP.some((feed) => feeds.includes(feed)) &&
        live.guessed,
      snoring && live.snoring,
      moving && live.moving,
    ];
    return html`<h2>
      <strong aria-live="polite">${live.states[state]}</strong>
      ${details.filter(Boolean).join(" · ")}
    </h2>`;
  }

  #vitals({ state, feeds }) {
    const { locale } = this;
    const { words } = locale;
    const rate = (value, unit) =>
      value == null ? "–" : locale.amount(value, unit);
    const ifFed = (feed, text) => feeds.includes(feed) && text;
    const rows = [
      [
        words.lanes.breaths_per_min,
        ifFed("breathing", rate(state.breaths_per_min, words.perMinute)),
      ],
      [words.lanes.heart_bpm, ifFed("heart", rate(state.heart_bpm, words.bpm))],
      [words.lanes.coughs, ifFed("sound", locale.number(state.coughs))],
    ];
    return rows.some(([, text]) => text) ? figures(rows) : nothing;
  }

  #signal({ state: { state, quality, moving } }) {
    const { live } = this.locale.words;
    const isSeen = state !== "out_of_bed" && quality != null;
    const bars = isSeen ? 1 + BARS_FROM.filter((q) => quality >= q).length : 0;
    const hint = !isSeen
      ? "nobody"
      : moving
        ? "moving"
        : bars > 2
          ? "good"
          : "weak";
    return html`<section class="signal">
      <span class="bars" aria-hidden="true">
        ${[1, 2, 3, 4].map((bar) => html`<i class=${bar <= bars ? "on" : ""}></i>`)}
      </span>
      <div>
        <p>${live.signal[bars]}</p>
        <p class="quiet">${live.hints[hint]}</p>
      </div>
    </section>`;
  }

  static styles = [
    View.styles,
    placementStyles,
    sensorStyles,
    waveStyles,
    css`
      .now {
        padding-top: 8px;
      }
      .signal {
        display: flex;
        align-items: start;
        gap: 14px;
      }
      .bars {
        display: flex;
        align-items: end;
        gap: 3px;
        margin-top: 6px;
      }
      .bars i {
        width: 6px;
        height: 24px;
        border-radius: 2px;
        background: var(--rule);
      }
      .bars i:nth-child(1) {
        height: 9px;
      }
      .bars i:nth-child(2) {
        height: 14px;
      }
      .bars i:nth-child(3) {
        height: 19px;
      }
      .bars .on {
        background: var(--breath);
      }
    `,
  ];
}

customElements.define("sleep-radar-live", LiveView);
