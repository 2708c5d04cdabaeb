import { css, html } from "lit";

/** Rows of `[label, value]`. Those without a value are left out. */
export function figures(rows) {
  const known = rows.filter(([, value]) => value);
  const columns = known.length === 4 || known.length === 2 ? 2 : 3;
  return html`<dl class="figures of-${columns}">
    ${known.map(
      ([label, value]) =>
        html`<div>
          <dt class="quiet">${label}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}

/** Formats a figure that the bed's sources may be unable to give. */
export function ifKnown(value, format) {
  return value == null ? undefined : format(value);
}

export const figureStyles = css`
  .figures {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 12px 8px;
    padding: 14px 16px;
    border-radius: 14px;
    background: var(--well);
    overflow-wrap: normal;
  }
  .figures.of-2 {
    grid-template-columns: 1fr 1fr;
  }
  .figures dt {
    font-size: 0.85rem;
  }
  .figures dd {
    font-size: 1.15rem;
    font-weight: 500;
    white-space: nowrap;
  }
`;
