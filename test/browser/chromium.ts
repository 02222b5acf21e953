import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MISSING = `No browser was found on PATH (${NAMES.join(', ')}).`;

/** A name for loopback that browsers do not count as secure, as they do `localhost`. */
export const PLAIN_HTTP_HOST = 'registry.test';
const LOOPBACK = ['localhost', '127.0.0.1', PLAIN_HTTP_HOST];

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

let browser: Browser;
let faults: string[] = [];

/**
 * A `describe` with Chromium running. Each test in it also fails on an uncaught error, a breach of the
 * Content-Security-Policy, or a request to another site.
 */
export function describeInBrowser(name: string, tests: () => void): void {
  if (!executablePath) {
    if (process.env.CI === 'true') {
      return test(`${name} needs Chromium`, () => Promise.reject(new Error(`${MISSING} CI must run these tests.`)));
    }
    process.stderr.write(`${MISSING} Skipping the browser tests of "${name}".\n`);
    return describe.skip(name, tests);
  }

  describe(name, () => {
    beforeAll(async () => {
      const resolve = `MAP ${PLAIN_HTTP_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1`;
      const args = ['--disable-background-networking', '--no-proxy-server', `--host-resolver-rules=${resolve}`];
      // Without a graphics card Chromium would emulate one, which costs more than plain drawing.
      browser = await chromium.launch({ executablePath, args: [...args, '--disable-gpu'] });
    });
    afterEach(() => expect(takeFaults()).toEqual([]));
    afterAll(() => browser?.close());
    tests();
  });
}

/** For a test that provokes a fault on purpose. */
export function takeFaults(): string[] {
  const taken = faults;
  faults = [];
  return taken;
}

/** A page in a browser profile of its own. */
export async function newVisitor(options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(45_000);
  context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack}`));
  context.on('console', (message) => {
    if (/Content Security Policy|Trusted(HTML|Script)/.test(message.text())) faults.push(`Policy: ${message.text()}`);
  });
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith('http') && !LOOPBACK.includes(hostname)) faults.push(`Outside request: ${request.url()}`);
  });
  return context.newPage();
}
