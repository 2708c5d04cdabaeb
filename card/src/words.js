import texts from "../languages.js";

const PLACEHOLDER = /\{(\w+)(?::(\w+))?\}/g;

/**
 * A language's texts, with English for those that it lacks.
 *
 * A text with placeholders becomes a function of an object. `{name}` takes that value,
 * and `{count:nights}` the form in `counted.nights` for that number or its plural category.
 */
function compile(code) {
  const plurals = new Intl.PluralRules(code);
  const counted = { ...texts.en.counted, ...texts[code].counted };
  const count = (number, forms) =>
    (forms[number] ?? forms[plurals.select(number)] ?? forms.other).replace(
      "{count}",
      number,
    );
  const fill = (text) => (values) =>
    text.replace(PLACEHOLDER, (_, name, noun) =>
      noun ? count(values[name], counted[noun]) : values[name],
    );
  const walk = (english, own = english) => {
    if (english.constructor === Object) {
      const keys = Object.keys(english);
      return Object.fromEntries(keys.map((k) => [k, walk(english[k], own[k])]));
    }
    const isTemplate =
      typeof english === "string" && english.match(PLACEHOLDER);
    return isTemplate ? fill(own) : own;
  };
  return walk(texts.en, texts[code]);
}

const LANGUAGES = new Map(
  Object.keys(texts).map((code) => [code, compile(code)]),
);

/** The card's texts in a language such as "de-CH", or else in English. */
export function wordsFor(language) {
  const codes = [language, language?.split("-")[0], "en"];
  return LANGUAGES.get(codes.find((code) => LANGUAGES.has(code)));
}

/** For the picker and the editor, which are given no `hass`. */
export function pageWords() {
  return wordsFor(document.documentElement.lang);
}
