import { css, html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { causeDeed, causeIcon, causeLabel } from "../causes.js";

// Suspects that have not passed are shown only to say that they were looked at.
const UNPROVEN_SHOWN = 3;

function evidence({ occurrences, wakings, expected }, words) {
  const width = (count) =>
    styleMap({ width: `${(100 * count) / occurrences}%` });
  return html`<div class="evidence quiet" aria-hidden="true">
    ${words.woke}<span><i style=${width(wakings)}></i></span> ${words.byChance}
    <span><i class="chance" style=${width(expected)}></i></span>
  </div>`;
}

function row(suspect, locale) {
  const { trends: words, advice } = locale.words;
  const { passes, occurrences, wakings, expected } = suspect;
  const chance = expected < 0.5 ? words.underOne : locale.number(expected);
  return html`<li>
    <span class="bubble ${passes ? "" : "plain"}">
      <ha-icon icon=${causeIcon(suspect)}></ha-icon>
    </span>
    <div class="lead">
      <p class="title">
        <span>
          ${causeLabel(suspect, locale.words)}
          <span class="quiet">${causeDeed(suspect, locale)}</span>
        </span>
        <span class="verdict ${passes ? "" : "quiet"}">
          ${passes ? words.proven : words.unproven}
        </span>
      </p>
      <p class="quiet">${words.evidence({ occurrences, wakings, chance })}</p>
      ${
        passes
          ? html`${evidence(suspect, words)}
              <p>${advice[suspect.advice] ?? advice.other}</p>`
          : nothing
      }
    </div>
  </li>`;
}

/** The suspects, strongest evidence first. Only those that pass get advice. */
export function disturbers(suspects, locale) {
  const { trends: words } = locale.words;
  const proven = suspects.filter(({ passes }) => passes);
  const unproven = suspects
    .filter(({ passes }) => !passes)
    .slice(0, UNPROVEN_SHOWN);
  return html`<section class="disturbers">
    <h3>${words.disturbers}</h3>
    ${proven.length ? nothing : html`<p class="quiet">${words.noDisturber}</p>`}
    <ul>
      ${[...proven, ...unproven].map((suspect) => row(suspect, locale))}
    </ul>
  </section>`;
}

export const disturberStyles = css`
  .disturbers li {
    display: flex;
    gap: 12px;
    margin-top: 14px;
  }
  .disturbers .lead {
    flex: 1;
    gap: 0;
    line-height: 1.4;
  }
  .title {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
  }
  .verdict {
    flex: none;
    font-size: 0.85rem;
  }
  .verdict:not(.quiet) {
    padding: 1px 9px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--awake) 22%, var(--paper));
    font-weight: 500;
  }
  .evidence {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 0 10px;
    margin: 6px 0;
    font-size: 0.82rem;
  }
  .evidence span,
  .evidence i {
    display: block;
    min-width: 3px;
    max-width: 100%;
    height: 7px;
    border-radius: 4px;
    background: var(--rule);
  }
  .evidence i {
    background: var(--awake);
  }
  .evidence .chance {
    background: var(--room);
  }
`;
