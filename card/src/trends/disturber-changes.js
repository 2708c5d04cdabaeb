// "I changed this": the form, and what became of each change.
import { css, html, nothing } from "lit";

const MAX_NOTE_LENGTH = 200;

/** The home's date at an instant, as an action and a date field take it. */
export function isoDate(timeS, locale) {
  return new Date(locale.wall(timeS) * 1000).toISOString().slice(0, 10);
}

/** What the nights on either side of a change show, in numbers. */
export function changeFigures(outcome, locale) {
  const { changes: words } = locale.words;
  const { wakings_per_week_before: was, wakings_per_week_after: now } = outcome;
  const nights = words.nights({
    before: outcome.nights_before,
    after: outcome.nights_after,
  });
  if (outcome.verdict === "cannot_tell_yet") return nights;
  const wakings = outcome.change.source ? words.added : words.all;
  const [before, after] = [was, now].map((count) => locale.number(count, 1));
  return `${wakings({ before, after })} ${nights}`;
}

export function changeRow(outcome, label, locale, onRemove) {
  const { changes: words } = locale.words;
  const { change, verdict } = outcome;
  const helped = verdict === "helped";
  return html`<li>
    <span class="bubble ${helped ? "good" : "plain"}">
      <ha-icon icon=${helped ? "mdi:check" : "mdi:wrench-outline"}></ha-icon>
    </span>
    <div class="lead">
      <p class="title">
        <span>
          ${label}
          <span class="quiet">${locale.date(locale.wall(change.time_s))}</span>
        </span>
        <span class="verdict ${helped ? "good" : "quiet"}">
          ${words.verdicts[verdict]}
        </span>
      </p>
      ${change.note ? html`<p>${change.note}</p>` : nothing}
      <p class="quiet">${changeFigures(outcome, locale)}</p>
    </div>
    ${
      onRemove
        ? html`<button
            class="remove"
            aria-label=${words.remove}
            title=${words.remove}
            @click=${onRemove}
          >
            <ha-icon icon="mdi:close"></ha-icon>
          </button>`
        : nothing
    }
  </li>`;
}

export function changeForm({ locale, today, onSave, onCancel }) {
  const { changes: words } = locale.words;
  const submit = (event) => {
    event.preventDefault();
    onSave(Object.fromEntries(new FormData(event.target)));
  };
  return html`<form class="change" @submit=${submit}>
    <label class="quiet">
      ${words.date}
      <input type="date" name="date" value=${today} max=${today} required />
    </label>
    <label class="quiet">
      ${words.note}
      <input type="text" name="note" maxlength=${MAX_NOTE_LENGTH} />
    </label>
    <div>
      <button type="submit" class="offer">${words.save}</button>
      <button type="button" @click=${onCancel}>${words.cancel}</button>
    </div>
  </form>`;
}

export const changeStyles = css`
  .change,
  .change label {
    display: grid;
    gap: 2px;
  }
  form.change {
    gap: 8px;
    margin-top: 8px;
  }
  .change label:has(:focus-visible) {
    outline: 0;
  }
  .change input {
    min-width: 0;
    min-height: 40px;
    padding: 0 10px;
    border: 1px solid var(--rule);
    border-radius: 8px;
    background: var(--well);
    color: var(--text);
    font: inherit;
  }
  .remove {
    flex: none;
    width: 40px;
    margin: -8px -8px 0;
    padding: 0;
    color: var(--quiet);
  }
`;
