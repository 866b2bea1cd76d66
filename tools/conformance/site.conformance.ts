// Uses the generated site in Debian's Chromium, opened from disk.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandPath, inTemporaryFolder, repositoryRoot } from '@pmudb/testing';
import { run } from './outputs/checks.js';
import { launchChromium, play } from './site/browser.js';
import { BUILT_SCENARIOS } from './site/built.js';
import { HOSTILE_DATABASE, HOSTILE_SCENARIO } from './site/hostile.js';

const browser = await launchChromium();
try {
  await play(browser, join(repositoryRoot, 'generated/docs'), BUILT_SCENARIOS);
  await inTemporaryFolder(async (folder) => {
    const [database, site] = [join(folder, 'hostile.json'), join(folder, 'site')];
    writeFileSync(database, JSON.stringify(HOSTILE_DATABASE));
    run(process.execPath, [commandPath, 'generate', 'docs', database, '--out', site]);
    await play(browser, site, [HOSTILE_SCENARIO]);
  });
} finally {
  await browser.close();
}
