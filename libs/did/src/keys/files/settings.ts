export interface Setting {
  name: string;
  value: string;
}

// .env, shell, YAML, TOML, INI and Java properties.
const ASSIGNMENT = /^(?:- |export |set |ENV |\$env:)?["']?([\w.-]{1,100})["']?[ \t]{0,80}[=:](.*)$/;
// JSON on any number of lines, and .NET's <add key="…" value="…"/>.
const QUOTED_PAIR = /"([\w.:-]{1,100})"\s{0,80}(?::|value=)\s{0,80}("(?:\\.|[^"\\]){0,16384}")/g;
const QUOTED = /^(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`)/;

/** The names and values in a settings file, or in a line that was copied from one. Commented lines are left out. */
export function settingsIn(text: string): Setting[] {
  const lines = linesOf(text).filter((line) => !/^(#|;|\/\/)/.test(line));
  const matches = [...lines.map((line) => ASSIGNMENT.exec(line)), ...lines.join('\n').matchAll(QUOTED_PAIR)];
  return matches.flatMap((match) => (match?.[1] && match[2] ? [{ name: match[1], value: unquoted(match[2]) }] : []));
}

export function linesOf(text: string): string[] {
  return text.split(/[\r\n]+/).map((line) => line.trim());
}

/** A value without its quotes and escapes, or without the comment after it. */
export function unquoted(written: string): string {
  const text = written.trim();
  const [, double, single, backtick] = QUOTED.exec(text) ?? [];
  return double?.replace(/\\(["\\/])/g, '$1') ?? single ?? backtick ?? text.replace(/\s#.*/, '').trim();
}
