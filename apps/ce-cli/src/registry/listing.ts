import type { GlobalOptions } from '../command/command-definition.js';
import { table, type Columns } from '../terminal/layout.js';
import { note, printResult } from '../terminal/output.js';
import type { RegistryClient } from './client.js';

const LARGEST_PAGE = 500;

export interface ListOptions extends GlobalOptions {
  limit: number;
}

interface Page<Item> {
  items: Item[];
  nextCursor?: string;
}

interface Listing<Item> {
  path: string;
  query?: Record<string, string | undefined>;
  columns: Columns<Item>;
}

/** Reads a list page by page, up to --limit, and prints it. Returns the last page, for its other members. */
export async function printList<Item, Extra = object>(
  client: RegistryClient,
  options: ListOptions,
  { path, query, columns }: Listing<Item>,
): Promise<Extra> {
  const items: Item[] = [];
  let page: (Page<Item> & Extra) | undefined;
  do {
    const limit = String(Math.min(options.limit - items.length, LARGEST_PAGE));
    page = await client.get<Page<Item> & Extra>(path, { ...query, limit, cursor: page?.nextCursor });
    items.push(...page.items);
  } while (page.nextCursor && page.items.length > 0 && items.length < options.limit);

  const { nextCursor, ...rest } = page;
  const more = nextCursor !== undefined || items.length > options.limit;
  const shown = items.slice(0, options.limit);
  printResult(options, { ...rest, items: shown, more }, table(shown, columns));
  if (items.length === 0) note('There are none.');
  if (more) note(`These are the first ${shown.length}. Raise --limit to see more.`);
  return page;
}
