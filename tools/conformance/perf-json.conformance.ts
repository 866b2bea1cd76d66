// Writes perf's tables for every CPU, scrapes them, and compares each encoding with the database's.
import { createEncoder, type EncodedEvent } from '@pmudb/encoder';
import { perfGenerator } from '@pmudb/generator-perf';
import {
  canonicalJson,
  placesOf,
  registersOf,
  type Encoding,
  type Pmu,
  type PmuEvent,
} from '@pmudb/model';
import { scrapeData } from '@pmudb/scraper-data';
import { builtCpuIds, builtDatabase } from '@pmudb/testing';
import { report, tooFew } from './outputs/checks.js';
import { tryEncode } from './try-encode.js';

function describe({ fields, extra }: Encoding): string {
  const set = Object.entries(fields).filter(([, value]) => value !== '0x0');
  return canonicalJson({ fields: Object.fromEntries(set), extra: extra?.value && extra });
}

/** perf would program such an event as it stands. */
function isUnfinished({ needs, extra }: PmuEvent): boolean {
  return Boolean(needs ?? (extra && !extra.address));
}

/** A rule may add to an event's fields, and perf's table must then have what the encoder gives. */
function hasRegistersOf(
  encoded: EncodedEvent | undefined,
  { fields }: Encoding,
  pmu: Pmu,
): boolean {
  if (!encoded || !pmu.layout) return false;
  const [config = 0n, config1 = 0n] = registersOf(placesOf(pmu.layout), fields);
  return config === encoded.perf.config && config1 === encoded.perf.config1;
}

const problems: string[] = [];
let [same, completed, leftOut] = [0, 0, 0];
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
  const encoder = createEncoder(database);
  const reported = new Set(diagnostics.map(({ name }) => name));
  for (const pmu of database.pmus) {
    for (const event of pmu.events) {
      const claim = scraped.get(`${pmu.name} ${event.name}`);
      const encode = (): EncodedEvent | undefined =>
        tryEncode(encoder, `${pmu.name}/${event.name}/`);
      if (claim && describe(claim) === describe(event)) same++;
      else if (claim && hasRegistersOf(encode(), claim, pmu)) completed++;
      else if (!claim && reported.has(event.name) && (isUnfinished(event) || !encode())) leftOut++;
      else
        problems.push(
          `${id} ${pmu.name} ${event.name}: ${describe(event)} became ${claim ? describe(claim) : 'nothing'}`,
        );
    }
  }
}
report(
  `${same} events come back with the same encoding, ${completed} as rules complete them; ${leftOut} are reported as left out`,
  [...problems, ...tooFew(same, 50_000)],
);
