export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** JSON-LD lets one value stand for a list of one. */
export function listOf(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Every value under `root` with its member name and level (`root` is at 1). No recursion, so any depth is safe. */
export function* walk(root: unknown): Generator<{ name: string; value: unknown; level: number }> {
  const queue = [{ name: '', value: root, level: 1 }];
  for (const node of queue) {
    yield node;
    if (typeof node.value !== 'object' || node.value === null) continue;
    for (const [name, value] of Object.entries<unknown>(node.value as JsonObject)) {
      queue.push({ name: Array.isArray(node.value) ? node.name : name, value, level: node.level + 1 });
    }
  }
}

/** Someone else's value, made short and harmless for a message, a terminal or a database. */
export function printable(value: unknown, maxLength = 200): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const short = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  return short.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '\uFFFD');
}
