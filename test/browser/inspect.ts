import type { Page } from 'playwright-core';
import { axeFindings } from './axe.js';

/** Set it to a folder to get a picture of every page: light, dark and narrow. */
const SCREENSHOTS = process.env.IIR_TEST_SCREENSHOTS;

/** No axe finding of any weight in either theme, and nothing wider than a 360 px screen. */
export async function inspect(page: Page, name: string): Promise<void> {
  const picture = (view: string) =>
    SCREENSHOTS && page.screenshot({ path: `${SCREENSHOTS}/${name}-${view}.png`, fullPage: true });
  await page.waitForFunction(() => !document.querySelector('.skeleton'));
  try {
    await picture('light');
    const light = await axeFindings(page);

    await page.emulateMedia({ colorScheme: 'dark' });
    await picture('dark');
    const dark = await axeFindings(page, ['color-contrast', 'link-in-text-block']);

    await page.setViewportSize({ width: 360, height: 740 });
    await picture('narrow');
    const width = await page.evaluate(() => document.documentElement.scrollWidth);

    expect({ light, dark, width }).toEqual({ light: [], dark: [], width: 360 });
  } finally {
    await page.emulateMedia({ colorScheme: 'light' });
    await page.setViewportSize({ width: 1280, height: 800 });
  }
}
