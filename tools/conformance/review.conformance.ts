// Uses the page of `scrape --review` in Debian's Chromium, opened from disk with no network.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandPath, inTemporaryFolder } from '@pmudb/testing';
import { run } from './outputs/checks.js';
import { HOSTILE_CSV, HOSTILE_SCENARIO, longManual, MANUAL_SCENARIOS } from './review/scenarios.js';
import { launchChromium, play, type Scenario } from './site/browser.js';

const documents: [string | Uint8Array, Scenario[]][] = [
  [await longManual(), MANUAL_SCENARIOS],
  [HOSTILE_CSV, [HOSTILE_SCENARIO]],
];

const browser = await launchChromium();
try {
  for (const [content, scenarios] of documents) {
    await inTemporaryFolder(async (folder) => {
      const [document, page] = [join(folder, 'document'), join(folder, 'index.html')];
      writeFileSync(document, content);
      run(process.execPath, [commandPath, 'scrape', document, '--review', page]);
      await play(browser, folder, scenarios);
    });
  }
} finally {
  await browser.close();
}
