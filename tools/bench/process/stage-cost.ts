// Prints the time and the peak memory of one stage on made-up events: stage-cost.ts STAGE EVENTS
import { Catalog } from '@pmudb/catalog';
import { diffDatabases } from '@pmudb/diff';
import { toHex, type Claims, type Database } from '@pmudb/model';
import { generatorNamed } from '@pmudb/pipeline';
import { reconcile } from '@pmudb/reconcile';
import { scrapeData } from '@pmudb/scraper-data';
import { sampleSource, shippedCatalogFiles } from '@pmudb/testing';

export interface StageCost {
  milliseconds: number;
  /** Of the whole process, which holds the stage's input too. */
  megabytes: number;
}

const [stage = '', size = ''] = process.argv.slice(2);

/** In the second edition, one event in ten has another code, and one in ten another name. */
function eventFile(edition: 1 | 2): Uint8Array {
  const Events = Array.from({ length: Number(size) }, (_, index) => {
    const changed = (kind: number): boolean => edition === 2 && index % 10 === kind;
    return {
      EventName: `GROUP_${index >> 3}.${changed(0) ? 'RENAMED' : 'MASK'}_${index % 8}`,
      EventCode: toHex(1 + ((index >> 3) % 160)),
      UMask: toHex(1 << (index % 8)),
      CounterMask: String(Math.floor(index / 1280) + (changed(1) ? 100 : 0)),
      Counter: '0,1,2,3',
      BriefDescription: `Counts the made-up happening number ${index}, once each time that it happens.`,
    };
  });
  return Buffer.from(JSON.stringify({ Header: {}, Events }, null, 2));
}

const scrape = (bytes: Uint8Array): Claims => scrapeData([{ path: 'events.json', bytes }]);

function merge(...documents: Claims[]): Database {
  const inputs = documents.map((claims, index) => ({
    source: sampleSource({ id: `source${index}` }),
    claims,
  }));
  return reconcile({
    cpu: new Catalog(...shippedCatalogFiles()).define('skylake'),
    inputs,
    corrections: [],
  }).database;
}

/** Makes the stage's input, and returns the stage. */
function prepare(): () => unknown {
  const [first, second] = [eventFile(1), eventFile(2)];
  if (stage === 'scrape') return () => scrape(first);
  const [oldClaims, newClaims] = [scrape(first), scrape(second)];
  if (stage === 'reconcile') return () => merge(oldClaims, newClaims);
  const [old, next] = [merge(oldClaims), merge(newClaims)];
  if (stage === 'diff') return () => diffDatabases(old, next);
  return () =>
    (['ts', 'c', 'docs', 'perf'] as const).map((name) => generatorNamed(name, 'dist').forCpu(old));
}

const work = prepare();
globalThis.gc?.();
const start = performance.now();
work();
const milliseconds = performance.now() - start;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ milliseconds, megabytes }));
