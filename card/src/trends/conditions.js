import { html, nothing } from "lit";

const LEVELS = {
  temperature: (level, locale) => locale.temperature(level),
  humidity: (level, locale) => locale.percent(level / 100),
  co2: (level, locale) => locale.amount(level, "ppm"),
  sound: (level, locale) => locale.amount(level, "dB"),
};

/** "Temperature between 17.0 °C and 18.5 °C: about 12 min less awake." */
export function conditionSentence(condition, locale) {
  const { trends: words } = locale.words;
  const level = (value) => LEVELS[condition.quantity](value, locale);
  return words.condition({
    quantity: words.quantities[condition.quantity],
    low: level(condition.low),
    high: level(condition.high),
    duration: locale.duration(60 * Math.max(condition.minutes_gained, 1)),
  });
}

/** The ranges that go with better nights. Until one passes its test there is nothing to say. */
export function conditions(found, locale) {
  if (!found?.length) return nothing;
  const { trends: words } = locale.words;
  const count = Math.max(...found.map(({ nights }) => nights));
  return html`<section>
    <h3>${words.conditions}</h3>
    ${found.map((each) => html`<p>${conditionSentence(each, locale)}</p>`)}
    <p class="quiet">${words.conditionBasis({ count })}</p>
  </section>`;
}
