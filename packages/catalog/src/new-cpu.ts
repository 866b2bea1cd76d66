import { matchesCpu } from '@pmudb/encoder';
import {
  identifierSpellings,
  parseFieldPlace,
  toHex,
  type FieldPlace,
} from '@pmudb/encoder/internal';
import {
  placesOf,
  PmudbError,
  type Architecture,
  type CpuFile,
  type Id,
  type MatchRule,
  type Name,
  type PmuFacts,
} from '@pmudb/model';
import type { Catalog } from './catalog.js';

/** What `pmudb cpu add` is told. It has `like` or `architecture`. */
export interface NewCpu extends Pick<CpuFile, 'name' | 'vendor' | 'like' | 'architecture'> {
  /** Fields to add or move. */
  fields: Record<string, string>;
  /** A sysfs format folder's fields, which replace all that would be inherited. */
  format?: Record<string, string>;
  /** The PMU that those are for. By default, every core. */
  pmu?: Name;
  identifiers: string[];
}

/** Without these there is no event to count, so they never give way to another field. */
const SELECT_FIELDS: readonly string[] = ['event', 'umask'];

const RULE_KINDS: Partial<Record<Architecture, [kind: MatchRule['kind'], example: string]>> = {
  x86: ['cpuid', 'GenuineIntel-6-55-7'],
  arm: ['midr', '0x410fc075'],
  arm64: ['midr', '0x410fd0c1'],
  powerpc: ['pvr', '0x004e1202'],
  riscv: ['riscv', '0x489-0x8000000000000007-0x0'],
  s390: ['s390', 'IBM,3931,704,A01,3.7,002f'],
};

function refusal(message: string): PmudbError {
  return new PmudbError('bad-cpu', message);
}

function ruleFor(identifier: string, architecture: Architecture): MatchRule {
  const [kind, example] = RULE_KINDS[architecture] ?? [];
  if (!kind) throw refusal(`--match: pmudb cannot identify a processor of ${architecture}`);
  const spelt = identifierSpellings(kind, identifier).at(-1) ?? '';
  const rule = { kind, pattern: spelt.replace(/[^\w,-]/g, '\\$&') };
  if (matchesCpu({ match: [rule] }, identifier)) return rule;
  throw refusal(`--match ${identifier}: expected an identifier such as ${example}`);
}

function overlap(a: FieldPlace, b: FieldPlace): boolean {
  return a.register === b.register && (a.mask & b.mask) !== 0n;
}

/** The inherited fields that those given take the bits of. Throws where none can give way. */
function displacedFields({ layout }: PmuFacts, fields: Record<string, string>): string[] {
  const all = placesOf({ format: { ...layout?.format, ...fields } });
  const control = Object.values(layout?.control ?? {}).reduce((bits, n) => bits | BigInt(n), 0n);
  return Object.entries(fields).flatMap(([name, text]) => {
    const place = parseFieldPlace(text);
    if (!place)
      throw refusal(`${name}=${text}: expected bits of a 64-bit register, as in config:0-7,32-35`);
    // Extra registers take turns in config1, and share its bits as a matter of course.
    if (place.register > 0) return [];
    if (place.mask & control) {
      throw refusal(
        `${name}=${text}: bits ${toHex(place.mask & control)} enable the counter or choose its modes`,
      );
    }
    const rivals = [...all].filter(([other, at]) => other !== name && overlap(place, at));
    const [kept] = rivals.find(([other]) => other in fields || SELECT_FIELDS.includes(other)) ?? [];
    if (kept)
      throw refusal(`${name}=${text} overlaps ${kept}: give ${kept} other bits with --field`);
    return rivals.map(([other]) => other);
  });
}

/** The changes that give a PMU these fields, less whatever depends on a field that it loses. */
function withFields(base: PmuFacts, { fields, format }: NewCpu): PmuFacts {
  const inherited = Object.keys(base.layout?.format ?? {});
  const layout = { ...base.layout, format: format ?? base.layout?.format };
  const displaced = displacedFields({ layout }, fields);
  const stated = Object.entries({ ...format, ...fields }).filter(([f]) => !displaced.includes(f));
  const lost = inherited.filter(
    (field) => displaced.includes(field) || (format && !(field in format || field in fields)),
  );
  const changes: PmuFacts['layout'] =
    stated.length > 0 ? { format: Object.fromEntries(stated) } : {};
  for (const key of ['extraRegisters', 'counterLimits'] as const) {
    const kept = base.layout?.[key]?.filter(({ field }) => !lost.includes(field));
    if (kept?.length !== base.layout?.[key]?.length) Object.assign(changes, { [key]: kept });
  }
  if (inherited.length + stated.length === 0) {
    throw refusal(
      'the registers of this PMU are not known: give --field event=config:BITS, or --format',
    );
  }
  return {
    ...(lost.length > 0 && { without: lost.map((field) => `layout.format.${field}`) }),
    ...(Object.keys(changes).length > 0 && { layout: changes }),
  };
}

/** By name: the PMUs that the new CPU starts from, as resolved and as its file states them. */
function startingPmus(
  catalog: Catalog,
  { like, architecture = 'unknown' }: NewCpu,
): Map<Name, [PmuFacts, PmuFacts]> {
  if (like) return new Map(catalog.cpu(like)?.pmus.map((pmu) => [pmu.name, [pmu, {}]]));
  const core = catalog.pmu(architecture);
  const name = catalog.pmuFiles.find(({ id }) => id === architecture)?.content.assumedFor?.name;
  const stated: PmuFacts = core ? { extends: architecture } : { kind: 'core', family: 'other' };
  return new Map([[name ?? 'cpu', [core ?? stated, stated]]]);
}

/** The content of sources/cpus/ID.json. */
export function newCpuFile(catalog: Catalog, id: Id, cpu: NewCpu): CpuFile {
  const { name = id, vendor, like, architecture } = cpu;
  const start = startingPmus(catalog, cpu);
  if (cpu.pmu !== undefined && !start.has(cpu.pmu)) {
    const unit: PmuFacts = { kind: 'uncore', family: 'other' };
    start.set(cpu.pmu, [unit, unit]);
  }
  const pmus = [...start].flatMap(([pmu, [base, stated]]): [Name, PmuFacts][] => {
    const isChosen = cpu.pmu === undefined ? base.kind === 'core' : pmu === cpu.pmu;
    const facts = { ...stated, ...(isChosen && withFields(base, cpu)) };
    return Object.keys(facts).length > 0 ? [[pmu, facts]] : [];
  });
  const known = architecture ?? catalog.cpu(like ?? '')?.architecture ?? 'unknown';
  const match = cpu.identifiers.map((identifier) => ruleFor(identifier, known));
  return {
    schemaVersion: 1,
    name,
    like,
    vendor,
    architecture,
    ...(match.length > 0 && { match }),
    ...(pmus.length > 0 && { pmus: Object.fromEntries(pmus) }),
    evidence: [
      cpu.format ? 'A sysfs format folder, read by pmudb cpu add' : 'Given to pmudb cpu add',
    ],
  };
}
