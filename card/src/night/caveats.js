// What a reader must know before believing a night's figures.
import { css, html, nothing } from "lit";

/** Rows of `[icon, text]`, the gravest first. */
export function caveatsOf({ night: { summary }, edits = [] }, { words }) {
  const { caveats } = words;
  const isAdded = edits.length === 1 && edits[0].kind === "add";
  return [
    summary.doubt && [
      "alert-outline",
      `${caveats.doubts[summary.doubt] ?? ""} ${caveats.doubted}`,
    ],
    summary.edited && [
      "pencil-outline",
      isAdded ? caveats.added : caveats.edited,
    ],
    summary.vendor && ["import", caveats.vendor({ vendor: summary.vendor })],
    summary.from_presence_only && ["information-outline", caveats.presenceOnly],
    summary.rough_stages && ["information-outline", caveats.roughStages],
  ].filter(Boolean);
}

export function caveats(shown, locale) {
  const rows = caveatsOf(shown, locale);
  if (!rows.length) return nothing;
  const tone = (icon) => (icon === "alert-outline" ? "grave" : "quiet");
  return html`<div class="caveats">
    ${rows.map(
      ([icon, text]) =>
        html`<p class=${tone(icon)}>
          <ha-icon icon="mdi:${icon}"></ha-icon>${text}
        </p>`,
    )}
  </div>`;
}

/** Coughs and snoring that could not be given to a sleeper. */
export function roomSounds({ room_coughs, room_snoring_s }, locale) {
  const { caveats, trends } = locale.words;
  const heard = [
    room_coughs && trends.coughs({ count: room_coughs }),
    room_snoring_s &&
      caveats.snoring({ duration: locale.duration(room_snoring_s) }),
  ].filter(Boolean);
  if (!heard.length) return nothing;
  return html`<p class="quiet">
    ${caveats.roomSounds({ sounds: heard.join(", ") })}
  </p>`;
}

export const caveatStyles = css`
  .caveats {
    display: grid;
    gap: 6px;
  }
  .caveats p {
    display: flex;
    gap: 8px;
  }
  .caveats ha-icon {
    --mdc-icon-size: 18px;
  }
  .caveats .grave {
    padding: 10px 12px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--awake) 18%, var(--paper));
    line-height: 1.4;
  }
`;
