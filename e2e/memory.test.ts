import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandPath, inTemporaryFolder, pmudb, repositoryRoot } from '@pmudb/testing';
import { expect, it } from 'vitest';

const TABLE = '<table><tr><th>Event Name<th>Event Code<tr><td>GEAR.TURN<td>0x1A</table>';

const scrapeInHeap = (megabytes: number, html: string) =>
  inTemporaryFolder((folder) => {
    writeFileSync(join(folder, 'page'), html);
    const env = { ...process.env, NODE_OPTIONS: `--max-old-space-size=${megabytes}` };
    return pmudb(['scrape', 'page'], { cwd: folder, env });
  });

it('refuses an oversized table in a small heap', async () => {
  const html = `<table>${'<tr><td colspan=100>x<td>y'.repeat(80_000)}</table>`;
  const { status, stderr } = await scrapeInHeap(160, html);
  expect([status, stderr]).toEqual([1, expect.stringContaining('more than 1000000 cells')]);
});

it('reads a page with a large picture inside it in a small heap', async () => {
  const { stdout } = await scrapeInHeap(128, `<html><img src="data:${'A'.repeat(8e6)}">${TABLE}`);
  expect(stdout).toContain('GEAR.TURN');
});

it.each(['examples/documents/wren-web/events.html', 'examples/documents/wren-guide/wren.pdf'])(
  'reads %s with its address space limited',
  (name) => {
    const script = 'ulimit -v 4000000 && exec "$@"';
    const command = [process.execPath, commandPath, 'scrape', join(repositoryRoot, name)];
    expect(spawnSync('sh', ['-c', script, 'sh', ...command]).status).toBe(0);
  },
);
