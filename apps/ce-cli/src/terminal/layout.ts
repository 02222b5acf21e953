import { harmless, paint, type Line } from './output.js';

type Cell = string | number | null | undefined;

export type Columns<Item> = Record<string, (item: Item) => Cell>;

/** Aligned columns under their headings. */
export function table<Item>(items: readonly Item[], columns: Columns<Item>): Line[] {
  if (items.length === 0) return [];
  const headings = Object.keys(columns);
  const rows = items.map((item) => Object.values(columns).map((cell) => harmless(String(cell(item) ?? '-'))));
  const widths = headings.map((heading, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), heading.length),
  );
  const aligned = (row: string[]): string =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd();
  return [[paint('bold', aligned(headings))], ...rows.map(aligned)];
}

/** One labelled value a line. Those without a value are left out. */
export function fields(values: Record<string, Cell>): Line[] {
  const given = Object.entries(values).filter(([, value]) => (value ?? '') !== '');
  const width = Math.max(...given.map(([label]) => label.length));
  return given.map(([label, value]) => [paint('dim', label.padEnd(width)), `  ${String(value)}`]);
}

/** The blocks that have lines, with an empty line between them. */
export function paragraphs(blocks: Line[][]): Line[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}
