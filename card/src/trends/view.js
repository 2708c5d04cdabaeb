import { css, html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { Query } from "../connection.js";
import { choice } from "../parts/choice.js";
import { figures, ifKnown } from "../parts/figures.js";
import { failure, loading, notice } from "../parts/notice.js";
import { View } from "../parts/view.js";
import "./chart.js";
import { daysOf } from "./days.js";
import "./disturbers.js";

const SPANS = [7, 30, 90];
// How far the middle of sleep may stray, on average, in a regular or a fair rhythm.
const REGULAR_S = 30 * 60;
const FAIR_S = 60 * 60;

/** A week, a month or a quarter of nights. */
class TrendsView extends View {
  static properties = { days: { state: true } };

  #query = new Query(this);

  constructor() {
    super();
    // A week is seldom enough to convict a disturber.
    this.days = 30;
  }

  willUpdate() {
    const message = this.command("trends", { days: this.days });
    this.#query.load(this.connection, message, this.sleeper.revision);
  }

  render() {
    const { locale } = this;
    const { words } = locale;
    const { value } = this.#query;
    const trends = value?.nights.length ? value.trends : undefined;
    return html`<div class="stack ${trends ? "spread" : ""}">
      <div class="stack top">
        ${choice({
          name: "span",
          label: words.trends.span,
          options: SPANS.map((days) => [
            days,
            words.trends.nights({ count: days }),
          ]),
          selected: this.days,
          onSelect: (days) => (this.days = days),
        })}
        ${trends ? this.#summary(trends) : this.#absence()}
      </div>
      ${
        trends
          ? html`<sleep-radar-trends-chart
                .days=${guard([value, locale], () => daysOf(value, locale))}
                .locale=${locale}
                .label=${words.trends.chart}
              ></sleep-radar-trends-chart>
              <div class="stack">
                <sleep-radar-disturbers
                  .connection=${this.connection}
                  .locale=${locale}
                  .sleeper=${this.sleeper}
                  .answer=${value}
                ></sleep-radar-disturbers
                >${this.#coughs(trends.coughs)}
              </div>`
          : nothing
      }
    </div>`;
  }

  #absence() {
    const { words } = this.locale;
    const { value, error } = this.#query;
    if (error) return failure(words, error, () => this.#query.retry());
    return value
      ? notice("mdi:chart-bar", words.notices.noTrends)
      : loading(words);
  }

  #summary(trends) {
    const { locale } = this;
    const { trends: words, figures: labels } = locale.words;
    const { doubted } = this.#query.value;
    const strayS = trends.irregularity_s;
    const rhythm =
      strayS <= REGULAR_S ? "regular" : strayS <= FAIR_S ? "fair" : "loose";
    return html`<div class="lead">
        <h2>
          <strong
            >${words.average({ duration: locale.duration(trends.total_sleep_s) })}</strong
          >
          ${strayS == null ? nothing : words.rhythm[rhythm]}
        </h2>
        <p class="quiet">
          ${words.basis({ count: trends.nights })}
          ${doubted ? words.leftOut({ count: doubted }) : nothing}
          ${words.sleepTrend[trends.total_sleep_trend]}
        </p>
      </div>
      ${figures([
        [labels.bedtime, locale.clock(trends.bedtime_of_day_s)],
        [labels.woke, locale.clock(trends.wake_time_of_day_s)],
        [labels.regularity, ifKnown(strayS, (s) => `±${locale.duration(s)}`)],
        [
          locale.words.night.score,
          ifKnown(trends.score, (n) => locale.number(n)),
        ],
        [labels.wakings, locale.number(trends.awakenings, 1)],
        [labels.efficiency, locale.percent(trends.efficiency)],
      ])}`;
  }

  #coughs({ per_night, count, advice }) {
    if (!per_night) return nothing;
    const { locale } = this;
    const { words } = locale;
    return html`<section>
      <h3>${words.lanes.coughs}</h3>
      <p>
        ${words.trends.coughsPerNight({ number: locale.number(per_night, 1) })}
        ${words.trends.coughTrend[count]}
        ${advice.map((key) => words.advice[key]).join(" ")}
      </p>
    </section>`;
  }

  static styles = [
    View.styles,
    css`
      /* The disturbers are the longest part, so they get a column of their own. */
      @container (min-width: 760px) {
        .spread {
          grid-template-columns: repeat(2, minmax(0, 1fr));
        }
        .spread > :nth-child(2) {
          grid-area: 2 / 1;
        }
        .spread > :nth-child(3) {
          grid-area: 1 / 2 / 3;
        }
      }
      .top {
        gap: 16px;
      }
      .choice.span {
        justify-self: start;
        padding: 0;
        background: none;
        font-size: 0.92rem;
      }
      .choice.span label:has(:checked) {
        background: var(--rule);
      }
    `,
  ];
}

customElements.define("sleep-radar-trends", TrendsView);
