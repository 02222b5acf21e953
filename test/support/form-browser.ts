export interface Visit {
  url: string;
  status: number;
  headers: Headers;
  html: string;
}

type Fetch = (url: string, init: RequestInit) => Promise<Response>;

const unescape = (text: string) => text.replace(/&#(\d+);/g, (_entity, code) => String.fromCharCode(Number(code)));

/** As much of a browser as the sign-in pages need: cookies, redirects, links and forms. */
export class FormBrowser {
  readonly setCookies: string[] = [];
  private readonly cookies = new Map<string, { path: string; pair: string }>();

  /** `send` can stand in for a proxy or a load balancer. */
  constructor(private readonly send: Fetch = fetch) {}

  /** Follows redirects, but stops at one that leaves the provider. */
  async open(url: string, form?: Record<string, string>): Promise<Visit> {
    const { pathname } = new URL(url);
    const cookie = [...this.cookies.values()].filter(({ path }) => pathname.startsWith(path)).map(({ pair }) => pair);
    const response = await this.send(url, {
      redirect: 'manual',
      headers: { accept: 'text/html', cookie: cookie.join('; ') },
      ...(form && { method: 'POST', body: new URLSearchParams(form) }),
    });
    response.headers.getSetCookie().forEach((line) => this.keep(line));
    const visit = { url, status: response.status, headers: response.headers, html: await response.text() };
    const location = response.headers.get('location');
    if (!location) return visit;
    const next = new URL(location, url);
    return next.pathname.startsWith('/realms/') ? this.open(next.href) : { ...visit, url: next.href };
  }

  /** Posts the page's form, with its hidden fields and these. */
  submit({ url, html }: Visit, fields: Record<string, string> = {}): Promise<Visit> {
    const action = /<form[^>]*\saction="([^"]+)"/.exec(html)?.[1];
    if (!action) throw new Error(`There is no form at ${url}:\n${html}`);
    const hidden = [...html.matchAll(/<input\s+type="hidden"\s+name="(\w+)"\s+value="([^"]*)"/g)];
    const values = Object.fromEntries(hidden.map(([, name, value]) => [name, unescape(value!)]));
    return this.open(new URL(unescape(action), url).href, { ...values, ...fields });
  }

  follow({ url, html }: Visit, text: string): Promise<Visit> {
    const href = new RegExp(`href="([^"]+)">${text}<`).exec(html)?.[1];
    if (!href) throw new Error(`There is no link "${text}" at ${url}:\n${html}`);
    return this.open(new URL(unescape(href), url).href);
  }

  private keep(line: string): void {
    this.setCookies.push(line);
    const pair = line.split(';')[0]!;
    const path = /path=([^;]+)/i.exec(line)?.[1] ?? '/';
    const key = `${pair.split('=')[0]} ${path}`;
    if (/expires=Thu, 01 Jan 1970/i.test(line)) this.cookies.delete(key);
    else this.cookies.set(key, { path, pair });
  }
}
