import { css, html, nothing, svg } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { Chart } from "../parts/chart.js";
import { WEEK } from "./days.js";

const HOUR_S = 3600;
const TITLE_PX = 44;
const TIMING_PX = 124;
const DURATION_PX = 64;
const COUGHS_PX = 32;
const AXIS_PX = 20;
const WIDEST_BAR_PX = 16;
const DATE_SPACING_PX = 58;

/** Timing, duration and coughs, one column a night. */
class TrendsChart extends Chart {
  static properties = { days: {} };

  inset = 42;

  get slots() {
    return this.days.length;
  }

  get #pitch() {
    return (this.width - this.inset) / this.slots;
  }

  #x = (slot) => this.inset + (slot + 0.5) * this.#pitch;

  willUpdate(changed) {
    if (changed.has("days")) this.cursor = undefined;
  }

  describe(slot) {
    const { locale } = this;
    const { words } = locale;
    const { midnightS, sleeps, sleepS, coughs } = this.days[slot];
    return [
      `${locale.weekday(midnightS)} ${locale.date(midnightS)}`,
      ...sleeps.map(
        (s) => `${locale.clock(s.asleepS)} – ${locale.clock(s.wokeS)}`,
      ),
      sleepS == null ? words.stages.unknown : locale.duration(sleepS),
      ...(coughs ? [words.trends.coughs({ count: coughs })] : []),
    ].join(" · ");
  }

  #bar(slot, from, to, colour, opacity = 1) {
    const width = Math.min(WIDEST_BAR_PX, 0.62 * this.#pitch);
    return svg`<rect x=${this.#x(slot) - width / 2} y=${from} width=${width}
      height=${Math.max(0, to - from)} rx=${Math.min(5, width / 2)} fill=${colour}
      opacity=${opacity} />`;
  }

  #rule(y, label) {
    return svg`<path class="rule" d="M${this.inset},${y}H${this.width}" />
      <text y=${y + 4}>${label}</text>`;
  }

  #timing(top) {
    const sleeps = this.days.flatMap((day) => day.sleeps);
    const first = Math.floor(Math.min(...sleeps.map((s) => s.bedS)) / HOUR_S);
    const last = Math.ceil(Math.max(...sleeps.map((s) => s.wokeS)) / HOUR_S);
    const y = (timeS) =>
      top + (TIMING_PX * (timeS / HOUR_S - first)) / (last - first);
    const step = Math.ceil((last - first) / 5);
    const hours = Array.from({ length: last - first + 1 }, (_, n) => first + n);
    return svg`
      ${hours
        .filter((hour) => hour % step === 0)
        .map((hour) =>
          this.#rule(y(hour * HOUR_S), this.locale.hour(hour * HOUR_S)),
        )}
      ${this.days.map(({ sleeps }, slot) =>
        sleeps.map(({ bedS, asleepS, wokeS }) => [
          this.#bar(slot, y(bedS), y(wokeS), "var(--light)", 0.25),
          this.#bar(slot, y(asleepS), y(wokeS), "var(--light)"),
        ]),
      )}`;
  }

  /** Bars on a scale that ends at a multiple of `step`. A known zero is a dash. */
  #amounts(top, height, key, { step, colour, label }) {
    const most = Math.max(...this.days.map((day) => day[key]));
    const ceiling = Math.max(1, Math.ceil(most / step)) * step;
    const base = top + height;
    return svg`${this.#rule(top, label(ceiling))}${this.#rule(base, "0")}
      ${height > COUGHS_PX ? this.#rule(top + height / 2, label(ceiling / 2)) : nothing}
      ${this.days.map((day, slot) => {
        const size = Math.max(2, (height * day[key]) / ceiling);
        return day[key] == null
          ? nothing
          : this.#bar(slot, base - size, base, colour);
      })}`;
  }

  #dates(y) {
    const { locale, days } = this;
    const isWeek = days.length <= WEEK + 1;
    const every = isWeek
      ? 1
      : WEEK * Math.ceil(DATE_SPACING_PX / this.#pitch / WEEK);
    return days.map(({ midnightS }, slot) => {
      if ((days.length - 1 - slot) % every) return nothing;
      const x = Math.min(this.#x(slot), this.width - (isWeek ? 0 : 18));
      const label = isWeek ? locale.weekday(midnightS) : locale.date(midnightS);
      return svg`<text x=${x} y=${y} text-anchor="middle">${label}</text>`;
    });
  }

  draw() {
    const { locale, cursor, width } = this;
    const { trends, chartHint } = locale.words;
    let bottom = -16;
    const panel = (title, height, content) => {
      const top = bottom + TITLE_PX;
      bottom = top + height;
      return svg`<text class="value" y=${top - 14}>${title}</text>${content(top, height)}`;
    };
    const amounts = (key, scale) => (top, height) =>
      this.#amounts(top, height, key, scale);
    const hours = {
      step: 2 * HOUR_S,
      colour: "var(--deep)",
      label: (seconds) => locale.duration(seconds),
    };
    const coughs = {
      step: 5,
      colour: "var(--heart)",
      label: (n) => locale.number(n),
    };
    const panels = [
      panel(trends.timing, TIMING_PX, (top) => this.#timing(top)),
      panel(trends.duration, DURATION_PX, amounts("sleepS", hours)),
      this.days.some((day) => day.coughs)
        ? panel(locale.words.lanes.coughs, COUGHS_PX, amounts("coughs", coughs))
        : nothing,
    ];
    const height = bottom + AXIS_PX;
    const pointing = cursor !== undefined;
    return html`<p class="readout quiet">
        ${pointing ? html`<b>${this.describe(cursor)}</b>` : chartHint}
      </p>
      <div class="canvas" style=${styleMap({ height: `${height}px` })}>
        <svg width=${width} height=${height} aria-hidden="true">
          ${
            pointing
              ? svg`<rect class="cursor" x=${this.#x(cursor - 0.5)} y="18"
                width=${this.#pitch} height=${bottom - 14} rx="4" />`
              : nothing
          }
          ${panels}${this.#dates(height - 2)}
        </svg>
      </div>`;
  }

  static styles = [
    Chart.styles,
    css`
      .cursor {
        fill: var(--rule);
      }
    `,
  ];
}

customElements.define("sleep-radar-trends-chart", TrendsChart);
