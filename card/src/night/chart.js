import { css, html, nothing, svg } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { causeIcon, causeLabel } from "../causes.js";
import { Chart } from "../parts/chart.js";
import { EPOCH_S, clusters, shown, ticks } from "./geometry.js";
import { hypnogram } from "./hypnogram.js";
import { lanesOf, stackLanes } from "./lanes.js";

const PIN_PX = 26;
const AXIS_PX = 22;
const TICK_SPACING_PX = 62;
// A waking can be one pixel wide, so a pointer this close is taken to mean it.
const SNAP_PX = 5;
const GAP_LABEL_PX = 56;

/** The hypnogram, its wakings and every lane, on one time axis. */
class NightChart extends Chart {
  static properties = { night: {}, edits: {} };

  #layout;

  get slots() {
    return this.night.timeline.stages.length;
  }

  #timeOf = (epoch) => this.night.summary.start_s + epoch * EPOCH_S;
  #epochOf = (timeS) => (timeS - this.night.summary.start_s) / EPOCH_S;
  #x = (epoch) => Math.round((10 * this.width * epoch) / this.slots) / 10;
  #onset = ({ onset_s }) =>
    Math.min(this.slots - 1, Math.floor(this.#epochOf(onset_s)));

  showWaking(waking) {
    this.moveTo(this.#onset(waking));
  }

  leap(from, direction) {
    const onsets = this.night.awakenings.map(this.#onset);
    return direction > 0
      ? (onsets.find((epoch) => epoch > from) ?? this.slots)
      : (onsets.findLast((epoch) => epoch < from) ?? 0);
  }

  slotAt(x, y) {
    const reach = y < 2 * PIN_PX ? PIN_PX / 2 : SNAP_PX;
    const away = (epoch) => Math.abs(this.#x(epoch) - x);
    const onsets = this.night.awakenings.map(this.#onset);
    const [nearest] = onsets.sort((a, b) => away(a) - away(b));
    return away(nearest) <= reach ? nearest : super.slotAt(x);
  }

  describe(epoch) {
    const { lanes: names } = this.locale.words;
    const values = this.#layout.lanes.map(
      (l) => `${names[l.key]} ${l.at(epoch)}`,
    );
    return [...this.#moment(epoch), ...values].join(", ");
  }

  #moment(epoch) {
    const { words } = this.locale;
    const waking = this.night.awakenings.findLast(
      (w) =>
        this.#onset(w) === epoch ||
        (this.#onset(w) < epoch && epoch < Math.floor(this.#epochOf(w.end_s))),
    );
    const stage = words.stages[shown(this.night.timeline.stages[epoch])];
    const isOnset = waking && this.#onset(waking) === epoch;
    return [
      this.locale.time(isOnset ? waking.onset_s : this.#timeOf(epoch)),
      isOnset ? words.night.woke : stage,
      ...(waking ? [causeLabel(waking.causes[0], words)] : []),
    ];
  }

  willUpdate(changed) {
    if (changed.has("night")) this.cursor = undefined;
    // Moving the cursor redraws only the cursor and the values.
    const isStale = ["night", "edits", "width", "locale"].some((key) =>
      changed.has(key),
    );
    if (this.width && isStale) this.#layout = this.#lay();
  }

  #lay() {
    const { night, locale, width } = this;
    const frame = { x: this.#x, width, locale };
    const top = night.awakenings.some((w) => w.causes.length || !w.last)
      ? PIN_PX + 4
      : 0;
    const stages = hypnogram(night.timeline.stages, { ...frame, top });
    const axisY = top + stages.height;
    const { lanes, bottom } = stackLanes(lanesOf(night, locale), {
      ...frame,
      top: axisY + AXIS_PX,
    });
    const at = (waking) => this.#x(this.#epochOf(waking.onset_s));
    const blamed = night.awakenings.filter(({ causes }) => causes.length);
    const pins = clusters(blamed, at, PIN_PX + 2).map((group) => ({
      x: at(group[0]),
      cause: group[0].causes[0],
      count: group.length,
    }));
    const unexplained = night.awakenings.filter(
      (w) => !w.causes.length && !w.last,
    );
    const under = svg`
      ${stages.gaps.map((gap) => this.#gap(gap, top, axisY, bottom))}
      ${pins.map(({ x }) => svg`<path class="thread" d="M${x},${PIN_PX}V${bottom}" />`)}
      ${unexplained.map((w) => svg`<circle class="unexplained" cx=${at(w)} cy=${PIN_PX / 2} r="3" />`)}
      ${this.#edited(top, axisY)}${stages.marks}${lanes.map(({ marks }) => marks)}`;
    const over = svg`${stages.labels}${this.#axis(axisY)}`;
    return { lanes, pins, under, over, top, bottom };
  }

  /** A dashed frame around each stretch that was marked by hand. */
  #edited(top, bottom) {
    const x = (timeS) =>
      this.#x(Math.max(0, Math.min(this.slots, this.#epochOf(timeS))));
    return this.edits
      .filter(({ kind }) => kind.startsWith("mark_"))
      .map(
        ({
          start_s,
          end_s,
        }) => svg`<rect class="edited" x=${x(start_s)} y=${top}
        width=${x(end_s) - x(start_s)} height=${bottom - top - 2} rx="3" />`,
      );
  }

  #gap({ from, to }, top, axisY, bottom) {
    const [left, right] = [this.#x(from), this.#x(to)];
    const label = svg`<text class="label" x=${(left + right) / 2} y=${(top + axisY) / 2 + 11}
      text-anchor="middle">${this.locale.words.stages.unknown}</text>`;
    return svg`<rect class="gap" x=${left} y=${top} width=${right - left}
        height=${bottom - top} fill="url(#hatch)" />
      ${right - left > GAP_LABEL_PX ? label : nothing}`;
  }

  #axis(y) {
    const limit = this.width / TICK_SPACING_PX;
    return ticks(
      this.#timeOf(0),
      this.#timeOf(this.slots),
      limit,
      this.locale,
    ).map(({ timeS, label }) => {
      const x = this.#x(this.#epochOf(timeS));
      const anchor = x < 12 ? "start" : x > this.width - 12 ? "end" : "middle";
      return svg`<path d="M${x},${y - 2}v4" stroke="var(--quiet)" />
          <text class="label" x=${x} y=${y + 15} text-anchor=${anchor}>${label}</text>`;
    });
  }

  #pin({ x, cause, count }) {
    const left = Math.min(this.width - PIN_PX / 4, Math.max(PIN_PX / 4, x));
    return html`<span
      class="pin bubble"
      style=${styleMap({ left: `${left - PIN_PX / 2}px` })}
    >
      <ha-icon icon=${causeIcon(cause)}></ha-icon>
      ${count > 1 ? html`<small>${count}</small>` : nothing}
    </span>`;
  }

  draw() {
    const { lanes, pins, under, over, top, bottom } = this.#layout;
    const { cursor, width } = this;
    const { words } = this.locale;
    const pointing = cursor !== undefined;
    const [time, ...rest] = pointing ? this.#moment(cursor) : [];
    return html`<p class="readout quiet">
        ${pointing ? html`<b>${time}</b> · ${rest.join(" · ")}` : words.chartHint}
      </p>
      <div class="canvas" style=${styleMap({ height: `${bottom}px` })}>
        <svg width=${width} height=${bottom} aria-hidden="true">
          <pattern
            id="hatch"
            width="6"
            height="6"
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <rect width="1.5" height="6" fill="var(--rule)" />
          </pattern>
          ${under}
          ${
            pointing
              ? svg`<path d="M${this.#x(cursor + 0.5)},${top}V${bottom}" stroke="var(--text)" />`
              : nothing
          }
          ${over}
          ${lanes.map(
            ({ key, labelY, summary, at }) => svg`
              <text class="label" y=${labelY}>${words.lanes[key]}
                <tspan class="value" dx="3">${pointing ? at(cursor) : summary}</tspan>
              </text>`,
          )}
        </svg>
        ${pins.map((pin) => this.#pin(pin))}
      </div>`;
  }

  static styles = [
    Chart.styles,
    css`
      .curve {
        fill: none;
        stroke-width: 1.4;
        stroke-linecap: round;
        stroke-linejoin: round;
      }
      .thread {
        stroke: var(--awake);
        stroke-dasharray: 2 3;
        opacity: 0.7;
      }
      .edited {
        fill: var(--well);
        stroke: var(--quiet);
        stroke-dasharray: 3 3;
      }
      .unexplained {
        fill: var(--paper);
        stroke: var(--room);
        stroke-width: 1.5;
      }
      .pin {
        position: absolute;
        width: ${PIN_PX}px;
        height: ${PIN_PX}px;
      }
      .pin ha-icon {
        --mdc-icon-size: 16px;
      }
      .pin small {
        position: absolute;
        top: -5px;
        right: -3px;
        min-width: 14px;
        border-radius: 7px;
        background: var(--text);
        color: var(--paper);
        font-size: 10px;
        line-height: 14px;
        text-align: center;
      }
    `,
  ];
}

customElements.define("sleep-radar-night-chart", NightChart);
