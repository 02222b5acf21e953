import { invalidInput } from '../verifier/checklist.js';

const MAX_DEPTH = 64;
const MAX_VALUES = 200_000;

/** JSON.parse for a stranger's text. Throws a CheckFailure past a limit, and a SyntaxError for what is not JSON. */
export function parseBounded(text: string): unknown {
  // Parsing takes some 25 times the text's size in memory, so the limits are checked on the text.
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < text.length; at += 1) {
    const character = text[at];
    if (inString) {
      if (character === '\\') at += 1;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === ']' || character === '}') depth -= 1;
    else if (character === ',' || character === '[' || character === '{') {
      values += 1;
      if (character !== ',') depth += 1;
      if (depth > MAX_DEPTH) {
        throw invalidInput(`The JSON is nested more than ${MAX_DEPTH} levels deep, the limit for a credential.`);
      }
      if (values > MAX_VALUES) throw invalidInput('The JSON has more than 200,000 values, the limit for a credential.');
    }
  }
  return JSON.parse(text);
}
