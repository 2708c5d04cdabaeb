const ICONS = {
  sound: "volume-high",
  sound_baby: "baby-face-outline",
  sound_dog: "dog",
  light: "lightbulb-on-outline",
  temperature: "thermometer",
  humidity: "water-percent",
  motion: "motion-sensor",
  partner: "account-multiple-outline",
  cough: "lungs",
  door: "door-open",
  cover: "window-shutter",
  climate: "radiator",
  media: "speaker",
  appliance: "power-plug-outline",
  doorbell: "bell-ring-outline",
  other: "home-outline",
};

// A change in any other kind of level is in a unit that only its entity knows.
const CHANGES = {
  sound: (size, locale) => locale.amount(size, "dB"),
  light: (size, locale) => locale.amount(size, "lx"),
  temperature: (size, locale) => locale.temperatureChange(size),
  humidity: (size, locale) => locale.percent(size / 100),
};

/** The most specific entry of a table whose keys are like "sound_dog" or "sound". */
function entry(table, { kind, action }) {
  return table[`${kind}_${action}`] ?? table[kind] ?? table.other;
}

export function causeIcon(cause) {
  return `mdi:${cause ? entry(ICONS, cause) : "help"}`;
}

export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** In English "Boiler" becomes "the boiler"; "TV" and "Child's lamp" keep their capitals. */
function named(name, { phrase, complete, lowerCase }) {
  if (new RegExp(complete, "i").test(name)) return name;
  const isPlain = lowerCase && /^\p{Lu}\P{Lu}*$/u.test(name);
  return phrase({ name: isPlain ? name.toLowerCase() : name });
}

/** As the subject of a sentence: "the boiler", "a noise". */
export function causePhrase(cause, words) {
  return cause.name
    ? named(cause.name, words.names)
    : entry(words.causes, cause);
}

/** On its own: "Boiler", "A noise". */
export function causeLabel(cause, words) {
  if (!cause) return words.night.noCause;
  return cause.name || capitalised(entry(words.causes, cause));
}

/** What it did, if its label does not say: "switched on", "+2.0 °C". */
export function causeDeed({ kind, name, action, change }, locale) {
  if (change != null && kind in CHANGES) {
    return (change < 0 ? "−" : "+") + CHANGES[kind](Math.abs(change), locale);
  }
  const { actions } = locale.words;
  return name && Object.hasOwn(actions, action) ? actions[action] : undefined;
}
