// Writes perf's tables for every CPU, scrapes them, and compares each encoding with the database's.
import { perfGenerator } from '@pmudb/generator-perf';
import { canonicalJson, type Encoding, type PmuEvent } from '@pmudb/model';
import { scrapeData } from '@pmudb/scraper-data';
import { builtCpuIds, builtDatabase } from '@pmudb/testing';
import { report, tooFew } from './outputs/checks.js';

function describe({ fields, extra }: Encoding): string {
  const set = Object.entries(fields).filter(([, value]) => value !== '0x0');
  return canonicalJson({ fields: Object.fromEntries(set), extra: extra?.value && extra });
}

/** perf would program such an event as it stands. Nothing else may be left out. */
function isUnfinished({ needs, extra }: PmuEvent): boolean {
  return Boolean(needs ?? (extra && !extra.address));
}

const problems: string[] = [];
let [same, leftOut] = [0, 0];
for (const id of builtCpuIds()) {
  const database = builtDatabase(id);
  const { files, diagnostics, summary } = perfGenerator.forCpu(database);
  const claims = scrapeData(
    [...files, ...perfGenerator.forAll([summary])]
      .filter(({ path }) => !path.endsWith('NOTICE'))
      .map(({ path, content }) => ({ path, bytes: Buffer.from(content) })),
  );
  const core = database.pmus.find(({ kind }) => kind === 'core')?.name;
  const scraped = new Map(
    claims.events.map((claim) => [`${claim.pmu ?? core} ${claim.name}`, claim]),
  );
  const reported = new Set(diagnostics.map(({ name }) => name));
  for (const pmu of database.pmus) {
    for (const event of pmu.events) {
      const claim = scraped.get(`${pmu.name} ${event.name}`);
      if (claim && describe(claim) === describe(event)) same++;
      else if (!claim && isUnfinished(event) && reported.has(event.name)) leftOut++;
      else
        problems.push(
          `${id} ${pmu.name} ${event.name}: ${describe(event)} became ${claim ? describe(claim) : 'nothing'}`,
        );
    }
  }
}
report(`${same} events come back with the same encoding; ${leftOut} are reported as left out`, [
  ...problems,
  ...tooFew(same, 50_000),
]);
