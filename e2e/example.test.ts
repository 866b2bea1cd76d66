import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inTemporaryFolder, pmudb, repositoryRoot } from '@pmudb/testing';
import { expect, it } from 'vitest';

it('builds the example from its own documents, with nothing cached', () =>
  inTemporaryFolder((cwd) => {
    for (const name of ['pmudb.config.json', 'documents', 'sources']) {
      cpSync(join(repositoryRoot, 'examples', name), join(cwd, name), { recursive: true });
    }
    const options = { cwd, env: { PMUDB_CACHE: join(cwd, 'cache') } };
    expect(pmudb(['build'], options).status).toBe(0);
    const { stdout } = pmudb(['encode', '--cpu', 'wren', '--json', 'DCACHE.MISS'], options);
    // Event 20H in bits 7:0, and the guide's mask 02H in bits 15:8.
    expect(JSON.parse(stdout).perf.config).toBe('0x220');
  }));
