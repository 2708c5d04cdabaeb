import { css } from "lit";

/** Set once on the card. Text and surfaces come from the user's theme. */
export const palette = css`
  :host {
    --awake: #e8903a;
    --rem: #2fb2d6;
    --light: #5585ee;
    --deep: #4638b5;
    --heart: #dd5675;
    --breath: #1f9e8f;
    --room: #7d8799;
    --lamp: #d3a017;
    --good: #2a9461;
    --bad: #d2483f;
    --scheme: light;
  }
  :host([dark]) {
    --awake: #f5ad63;
    --rem: #6fd3ee;
    --light: #6497f7;
    --deep: #7461ea;
    --heart: #f2819b;
    --breath: #4cc9b9;
    --room: #9aa5b8;
    --lamp: #ebc556;
    --good: #5cc48f;
    --bad: #f27d74;
    --scheme: dark;
  }
  :host {
    --text: var(--primary-text-color);
    --quiet: var(--secondary-text-color);
    --paper: var(--card-background-color);
    --rule: color-mix(in srgb, var(--text) 9%, transparent);
    --well: color-mix(in srgb, var(--text) 4.5%, transparent);
  }
`;

/** Shared by every element of the card. */
export const base = css`
  :host {
    display: block;
    min-width: 0;
    color: var(--text);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  dl,
  dd,
  ul {
    margin: 0;
    padding: 0;
  }
  ul {
    list-style: none;
  }
  h2 {
    font-size: 1.2rem;
    font-weight: 400;
    line-height: 1.35;
  }
  h2 strong {
    display: block;
    margin-bottom: 2px;
    font-size: 2.15rem;
    font-weight: 500;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
  h3 {
    margin-bottom: 10px;
    font-size: 1rem;
    font-weight: 500;
  }
  .quiet {
    color: var(--quiet);
    font-size: 0.92rem;
    line-height: 1.4;
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 20px;
  }
  .lead {
    display: grid;
    align-content: start;
    gap: 6px;
  }
  /* Three parts in a column, or on a wide card the chart beside the other two. */
  @container (min-width: 760px) {
    .spread {
      grid-template: auto 1fr / minmax(320px, 2fr) minmax(0, 3fr);
      column-gap: 40px;
    }
    .spread > :nth-child(2) {
      grid-area: 1 / 2 / 3;
    }
  }
  button {
    min-height: 40px;
    padding: 0 12px;
    border: 0;
    border-radius: 20px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button:hover:not([aria-disabled="true"]) {
    background: var(--well);
  }
  button[aria-disabled="true"] {
    opacity: 0.3;
    cursor: default;
  }
  :focus-visible,
  label:has(:focus-visible) {
    outline: 2px solid var(--primary-color);
    outline-offset: 2px;
  }
  ha-icon {
    --mdc-icon-size: 20px;
    display: inline-flex;
    flex: none;
  }
  .bubble {
    --tint: var(--awake);
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--tint) 18%, var(--paper));
    color: color-mix(in srgb, var(--tint) 65%, var(--text));
  }
  .bubble.plain {
    --tint: var(--room);
  }
  svg {
    display: block;
    overflow: visible;
  }
  svg text {
    fill: var(--quiet);
    font-size: 0.82rem;
  }
  svg .value {
    fill: var(--text);
    font-weight: 500;
  }
  svg .rule {
    stroke: var(--rule);
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      animation: none !important;
      transition: none !important;
    }
  }
`;
