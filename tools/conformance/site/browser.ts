import { isDeepStrictEqual } from 'node:util';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { report } from '../outputs/checks.js';

const PATIENCE_MS = 30_000;

export interface Visit {
  page: Page;
  /** Waits until an element holds this text. */
  sees(selector: string, text: string): Promise<void>;
  same(what: string, actual: unknown, wanted: unknown): void;
}

export interface Scenario {
  title: string;
  fragment?: string;
  device?: BrowserContextOptions;
  run(visit: Visit): Promise<void>;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
}

/** Plays each scenario on the site in a folder, from disk. A script error or a request fails it. */
export async function play(browser: Browser, folder: string, scenarios: Scenario[]): Promise<void> {
  for (const { title, fragment = '', device = {}, run } of scenarios) {
    const problems: string[] = [];
    const page = await browser.newPage({ offline: true, ...device });
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('request', (request) => {
      if (!/^(?:file|blob):/.test(request.url())) problems.push(`asked for ${request.url()}`);
    });
    try {
      await page.goto(`${pathToFileURL(`${folder}/index.html`).href}${fragment}`);
      await run({
        page,
        sees: (selector, hasText) => page.locator(selector, { hasText }).first().waitFor(),
        same(what, actual, wanted) {
          if (isDeepStrictEqual(actual, wanted)) return;
          problems.push(`${what}: ${JSON.stringify(actual)}, not ${JSON.stringify(wanted)}`);
        },
      });
    } catch (error) {
      problems.push(String(error));
    }
    await page.close();
    report(title, problems);
  }
}
