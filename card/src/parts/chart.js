import { LitElement, css, html, nothing } from "lit";
import { base } from "../theme.js";

/**
 * A chart of equal slots, with a cursor that follows pointer, finger or arrow keys.
 *
 * Subclasses give `slots`, `describe(slot)` for screen readers, and `draw()`.
 */
export class Chart extends LitElement {
  static properties = {
    locale: {},
    label: {},
    width: { state: true },
    cursor: { state: true },
  };

  /** Pixels at the left that belong to an axis rather than to the slots. */
  inset = 0;
  #observer = new ResizeObserver(([{ contentRect }]) => {
    this.width = Math.floor(contentRect.width);
  });

  connectedCallback() {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#observer.disconnect();
  }

  /** The slot that Page Up (-1) or Page Down (1) leads to. */
  leap(from, direction) {
    return from + direction * Math.ceil(this.slots / 10);
  }

  /** The slot under a pointer, which a subclass may snap to something near. */
  slotAt(x) {
    return Math.floor(
      ((x - this.inset) / (this.width - this.inset)) * this.slots,
    );
  }

  moveTo(slot) {
    this.cursor = Math.max(0, Math.min(this.slots - 1, slot));
  }

  render() {
    if (!this.width) return nothing;
    return html`<div
      class="chart"
      role="slider"
      tabindex="0"
      aria-label=${this.label}
      aria-valuemin="0"
      aria-valuemax=${this.slots - 1}
      aria-valuenow=${this.cursor ?? 0}
      aria-valuetext=${this.describe(this.cursor ?? 0)}
      @pointerdown=${this.#point}
      @pointermove=${this.#point}
      @pointerleave=${this.#leave}
      @keydown=${this.#press}
      @blur=${() => (this.cursor = undefined)}
    >
      ${this.draw()}
    </div>`;
  }

  #point({ clientX, clientY }) {
    const { left, top } = this.getBoundingClientRect();
    this.moveTo(this.slotAt(clientX - left, clientY - top));
  }

  #leave({ pointerType }) {
    // A lifted finger leaves the cursor where it is, to be read.
    if (pointerType === "mouse") this.cursor = undefined;
  }

  #press(event) {
    const from = this.cursor ?? -1;
    const slot = {
      ArrowLeft: from - 1,
      ArrowRight: from + 1,
      PageUp: this.leap(from, -1),
      PageDown: this.leap(from, 1),
      Home: 0,
      End: this.slots - 1,
    }[event.key];
    if (event.key === "Escape") this.cursor = undefined;
    if (slot === undefined) return;
    event.preventDefault();
    this.moveTo(slot);
  }

  static styles = [
    base,
    css`
      .chart {
        position: relative;
        border-radius: 2px;
        touch-action: pan-y;
        user-select: none;
      }
      .chart:focus-visible {
        outline-offset: 8px;
      }
      /* Out of the flow, so that its fixed width cannot stop the card shrinking. */
      .canvas {
        position: relative;
      }
      .canvas > svg {
        position: absolute;
      }
      .readout {
        overflow: hidden;
        height: 24px;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .readout b {
        color: var(--text);
        font-weight: 500;
      }
      .label {
        paint-order: stroke;
        stroke: var(--paper);
        stroke-width: 4px;
        stroke-linejoin: round;
      }
    `,
  ];
}
