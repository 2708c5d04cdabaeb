import de from "./languages/de.js";
import en from "./languages/en.js";

export const LANGUAGES = { en, de };

/** The card's texts in a language such as "de-CH", or else in English. */
export function wordsFor(language) {
  return LANGUAGES[language?.split("-")[0]] ?? en;
}

/** For the picker and the editor, which are given no `hass`. */
export function pageWords() {
  return wordsFor(document.documentElement.lang);
}
