const CAUSES: [RegExp, string][] = [
  [/^Expected ',' or/, 'a comma or a closing bracket is missing before'],
  [/^Expected ':'/, 'a colon is missing before'],
  [
    /^Expected (double-quoted )?property name/,
    'a comma too many, a comment, or a name without straight double quotes at',
  ],
  [/^Unexpected token '[\]},]'/, 'a comma too many, or a missing value, before'],
  [/^(Bad control character|Unterminated string)/, 'a closing quote is missing at'],
  [/^Unexpected end/, 'it ends too early, at'],
];
const UNPLACED = /^Unexpected token/;
/** Searching parses the text many times, and it is a stranger's. */
const MAX_SEARCHED = 64 * 1024;

/** The first fault of a text that is not JSON, and its place. V8's own message has no line, and quotes the text. */
export function jsonFault(text: string): string | undefined {
  const complaint = complaintAbout(text);
  const position = UNPLACED.test(complaint) ? firstStrayToken(text) : statedPosition(complaint, text);
  if (position === undefined) return undefined;
  const before = text.slice(0, position).split(/\r\n?|\n/);
  const cause = CAUSES.find(([pattern]) => pattern.test(complaint))?.[1] ?? 'a fault at';
  return `${cause} line ${before.length}, column ${(before.at(-1)?.length ?? 0) + 1}`;
}

function complaintAbout(text: string): string {
  try {
    JSON.parse(text);
    return '';
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

function statedPosition(complaint: string, text: string): number | undefined {
  if (complaint.startsWith('Unexpected end')) return text.length;
  const stated = /at position (\d+)/.exec(complaint)?.[1];
  return stated === undefined ? undefined : Number(stated);
}

/** V8 gives no position for a stray token. It is the last character of the shortest start that has one. */
function firstStrayToken(text: string): number | undefined {
  if (text.length > MAX_SEARCHED) return undefined;
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = Math.floor((sound + faulty) / 2);
    if (UNPLACED.test(complaintAbout(text.slice(0, middle)))) faulty = middle;
    else sound = middle;
  }
  return sound;
}
