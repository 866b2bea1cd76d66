// Compiles every generated C file on its own, and looks every event up in the stand-alone tables.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEncoder, EncodeError, type Encoder } from '@pmudb/encoder';
import type { PmuEvent } from '@pmudb/model';
import { builtCpuIds, builtDatabase, inTemporaryFolder, repositoryRoot } from '@pmudb/testing';
import { attempt, problemsOf, report, run, tooFew } from './outputs/checks.js';

const STRICT: string[] = ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror'];
const root: string = join(repositoryRoot, 'generated/c');

/** Reads lines of CPU number, PMU and event, and prints the name and the registers that it finds. */
function lookUpProgram(ids: string[]): string {
  return `#include <inttypes.h>
#include <stdio.h>
${ids.map((id) => `#include "${id}.h"`).join('\n')}
int main(void) {
  const pmudb_cpu_t *cpus[] = { ${ids.map((id) => `pmudb_cpu_${id.replace(/\W/g, '_')}()`).join(', ')} };
  char pmu[300], name[300];
  int cpu;
  while (scanf("%d %299s %299s", &cpu, pmu, name) == 3) {
    const pmudb_event_t *event = pmudb_find(cpus[cpu], pmu, name);
    if (!event) printf("nothing\\n");
    else if (event->flags & PMUDB_NOT_ENCODED) printf("%s\\n", event->name);
    else printf("%s %" PRIx64 " %" PRIx64 " %" PRIx64 " %" PRIx64 " %" PRIx32 "\\n", event->name,
                event->config, event->config1, event->config2, event->raw, event->extra_register);
  }
  return 0;
}
`;
}

function registersOf(encoder: Encoder, { name, needs, extra }: PmuEvent): string[] {
  if (needs || (extra && !extra.value)) return [];
  try {
    const { perf, codes, extra: register } = encoder.encode(name);
    return [perf.config, perf.config1, perf.config2, codes[0] ?? 0, register?.address ?? 0].map(
      (value) => value.toString(16),
    );
  } catch (error) {
    if (error instanceof EncodeError) return [];
    throw error;
  }
}

const headers = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.h'),
);
report(
  `${headers.length} headers compile with gcc ${STRICT.join(' ')}`,
  headers.flatMap((header) =>
    problemsOf(attempt('gcc', [...STRICT, '-S', '-o', '-', '-x', 'c', header], { cwd: root })),
  ),
);

await inTemporaryFolder((folder) => {
  const ids = builtCpuIds();
  const cases = ids.flatMap((id, index) =>
    builtDatabase(id).pmus.flatMap((pmu) => {
      const encoder = createEncoder({ id, pmus: [pmu] });
      return pmu.events.map((event) => ({
        query: `${index} ${pmu.name} ${event.name.toLowerCase()}`,
        wanted: [event.name, ...registersOf(encoder, event)].join(' '),
      }));
    }),
  );
  writeFileSync(join(folder, 'main.c'), lookUpProgram(ids));
  run('gcc', [...STRICT, '-I', root, 'main.c', '-o', 'main'], { cwd: folder });
  const input = cases.map(({ query }) => `${query}\n`).join('');
  const found = run(join(folder, 'main'), [], { input }).split('\n');
  report(
    `one program with the tables of ${ids.length} CPUs finds ${cases.length} events by name, with the encoder's registers`,
    [
      ...cases.flatMap(({ wanted }, index) =>
        found[index] === wanted ? [] : `${wanted}: found ${found[index]}`,
      ),
      ...tooFew(found.filter((line) => line.includes(' ')).length, 50_000),
    ],
  );
});
