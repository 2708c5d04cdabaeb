import { css, html } from "lit";

/** One of a few options. They are radio buttons, so the arrow keys work. */
export function choice({ name, label, options, selected, onSelect }) {
  return html`<div class="choice ${name}" role="radiogroup" aria-label=${label}>
    ${options.map(
      ([value, text]) =>
        html`<label>
          <input
            type="radio"
            name=${name}
            .checked=${value === selected}
            @change=${() => onSelect(value)}
          />
          <span>${text}</span>
        </label>`,
    )}
  </div>`;
}

export const choiceStyles = css`
  .choice {
    display: flex;
    flex-wrap: wrap;
    max-width: 100%;
    padding: 3px;
    border-radius: 20px;
    background: var(--well);
  }
  .choice label {
    position: relative;
    flex: 1 1 auto;
    min-width: 0;
    padding: 0 13px;
    border-radius: 17px;
    color: var(--quiet);
    line-height: 34px;
    text-align: center;
    transition: background 0.15s;
  }
  .choice span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .choice input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  .choice label:has(:checked) {
    background: color-mix(in srgb, var(--light) 18%, var(--paper));
    color: var(--text);
    font-weight: 500;
  }
`;
