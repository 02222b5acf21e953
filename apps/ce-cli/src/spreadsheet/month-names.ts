const LANGUAGES = ['en', 'es', 'fr', 'de', 'pt', 'it', 'nl'];
const SHORTEST_ABBREVIATION = 3;

let months: Map<string, number | undefined> | undefined;

/** The month, from 1, that a name or its abbreviation stands for. One that fits two months (`jui`) has none. */
export function monthNamed(word: string): number | undefined {
  months ??= listMonths();
  return months.get(fold(word));
}

function listMonths(): Map<string, number | undefined> {
  const found = new Map<string, number | undefined>();
  for (const language of LANGUAGES) {
    const names = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = fold(names.format(Date.UTC(2000, month - 1)));
      for (let length = SHORTEST_ABBREVIATION; length <= name.length; length++) {
        const start = name.slice(0, length);
        found.set(start, found.has(start) && found.get(start) !== month ? undefined : month);
      }
    }
  }
  return found;
}

function fold(word: string): string {
  return word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
