export type Child = Node | string | false | undefined;

/** Children that are strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export const stack = (...children: Child[]): HTMLElement => element('div', { className: 'stack' }, ...children);

export const actions = (...children: Child[]): HTMLElement => element('div', { className: 'actions' }, ...children);

export const paragraph = (...children: Child[]): HTMLElement => element('p', {}, ...children);

export const hint = (...children: Child[]): HTMLElement => element('p', { className: 'hint' }, ...children);

export function card(title: string, ...children: Child[]): HTMLElement {
  return element('section', { className: 'card stack' }, element('h2', { tabIndex: -1 }, title), ...children);
}

export function notice(tone: 'good' | 'caution' | 'bad', title: string, ...children: Child[]): HTMLElement {
  return element('div', { className: `notice ${tone}` }, element('strong', {}, title), ...children);
}

export function facts(values: Record<string, Child[]>): HTMLElement {
  const rows = Object.entries(values).map(([label, value]) =>
    element('div', {}, element('dt', {}, label), element('dd', {}, ...value)),
  );
  return element('dl', { className: 'stack' }, ...rows);
}

/** Someone else's text. It can turn neither the sentence around it nor its own letters backwards. */
export function isolated(text: string, className = ''): HTMLElement {
  return element('bdi', { className }, text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, '\uFFFD'));
}

export const code = (text: string): HTMLElement => element('code', {}, isolated(text));

/** Replaces the page's content, and moves a screen reader to it. */
export function show(title: string, ...children: Child[]): void {
  const heading = element('h1', { tabIndex: -1 }, title);
  document.title = `${title} · Signing page`;
  document.querySelector('main')!.replaceChildren(stack(heading, ...children));
  heading.focus();
}
