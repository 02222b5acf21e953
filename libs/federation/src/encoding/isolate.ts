/** Embeddings, overrides and isolates. One that is left open, or closes ours, turns the text after it around. */
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;
/** Each of these ends a paragraph, and every isolate in it. */
const PARAGRAPH = /[^\p{Cc}\u2029]+/gu;

/** The blocks that Unicode keeps for right-to-left scripts, and the right-to-left mark. */
const RIGHT_TO_LEFT = String.raw`[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]`;
const HAS_RIGHT_TO_LEFT = new RegExp(RIGHT_TO_LEFT, 'u');
/** What stands between the words of one name. Quotes, brackets and the two spaces between columns do not. */
const JOINER = String.raw`(?:[\p{M}\d.,'’&/-]|\u200c|\u200d| (?! )){1,12}?`;
const RUN = new RegExp(`${RIGHT_TO_LEFT}(?:(?:${JOINER})?${RIGHT_TO_LEFT})*`, 'gu');

const wrap = (text: string): string => `\u2068${text}\u2069`;

/**
 * Makes a name, or any other value that someone else wrote, fit to be shown inside a sentence: it reads in its own
 * direction, and cannot move the words or punctuation around it. Plain left-to-right text comes back unchanged.
 */
export function isolate(text: string): string {
  return text
    .replace(DIRECTION_CONTROLS, '')
    .replace(PARAGRAPH, (paragraph) => (HAS_RIGHT_TO_LEFT.test(paragraph) ? wrap(paragraph) : paragraph));
}

/** The same for a finished left-to-right sentence, such as a verdict, where it is not known which part is a name. */
export function isolateWithin(sentence: string): string {
  return sentence.replace(DIRECTION_CONTROLS, '').replace(RUN, wrap);
}
