// Each encoding, opened alone, against what the driver makes of it.
import { constants } from 'node:os';
import type { EncodedEvent } from '@pmudb/encoder';
import { toHex, type Pmu } from '@pmudb/model';
import {
  allows,
  countersOf,
  FLAGS,
  TRAITS,
  type Linux,
  type Outcome,
  type Request,
} from './linux.js';
import { PerfReader } from './perf-string.js';
import type { Case } from './strings.js';

/** What is wrong, and the codes of the warnings that would own up to it. */
type Fault = [fault: string, ...excuses: string[]];
const DIFFERS = 'linux-differs';

/** Linux sets the interrupt and enable bits as it starts a counter. */
const X86_RUNNING = 0x500000n;
/** The bits of the event select that choose user, kernel, guest and host. */
const MODE_BITS: Readonly<Record<string, bigint>> = {
  'intel-core': 0x30000n,
  'amd-core': 0x30000030000n,
  arm: 0xc8000000n,
};

export function errorName(error: number): string {
  return Object.entries(constants.errno).find(([, value]) => value === error)?.[0] ?? `${error}`;
}

/** Where the string and the numbers that we give beside it disagree. */
function misread({ perf }: EncodedEvent, { pmu, configs, flags }: Request): Fault[] {
  const ours = Object.entries(FLAGS).reduce(
    (sum, [name, flag]) => (perf[name as keyof typeof FLAGS] ? sum | flag : sum),
    perf.precise_ip,
  );
  const [config, config1, config2] = configs;
  const faults: Fault[] = [];
  if (config !== perf.config || config1 !== perf.config1 || config2 !== perf.config2)
    faults.push(["the kernel's formats make other numbers of the string", DIFFERS]);
  if (flags !== ours) faults.push(['the string has other modes than the attr']);
  if (perf.type !== null && perf.type !== pmu.type) faults.push([`the type is not ${perf.type}`]);
  return faults;
}

function altered(pmu: Pmu, { codes, perf }: EncodedEvent, outcome: Outcome): Fault[] {
  const [select = 0n, config1 = 0n, config2 = 0n] = outcome.configs;
  const modeBits = (pmu.kind === 'core' ? MODE_BITS[pmu.family] : undefined) ?? 0n;
  const raw = codes[0] ?? 0n;
  const faults: Fault[] = [];
  // A fixed uncore counter has no event select.
  if (outcome.traits & TRAITS.uncoreFixed)
    return perf.config1 ? [['drops the filter', DIFFERS]] : [];
  if (perf.config & ~select) faults.push(['strips bits of config', DIFFERS]);
  if (select & ~(perf.config | raw | modeBits | X86_RUNNING))
    faults.push(['adds bits to config', DIFFERS, 'default']);
  // Arm has no bit for guests: Linux rewrites the modes as it enters and leaves one.
  const isSwitched = pmu.family === 'arm' && (perf.exclude_host || perf.exclude_guest);
  if ((select ^ raw) & modeBits && !isSwitched)
    faults.push([`sets the modes ${toHex(select & modeBits)}`, DIFFERS]);
  if (perf.config1 & ~config1) faults.push(['drops bits of config1', DIFFERS]);
  if (config1 & ~perf.config1) faults.push(['adds bits to config1', DIFFERS]);
  if (perf.config2 !== config2) faults.push(['alters config2', DIFFERS]);
  return faults;
}

function faultsOf(pmu: Pmu, encoded: EncodedEvent, request: Request, outcome: Outcome): Fault[] {
  const faults = misread(encoded, request);
  if (outcome.error)
    return [...faults, [`rejects with ${errorName(outcome.error)}`, DIFFERS, 'needs-group']];
  if (outcome.traits & TRAITS.forwarded) return faults;
  faults.push(...altered(pmu, encoded, outcome));
  // Where Linux counts another event, its counters are those of that event.
  const isStripped =
    encoded.perf.precise_ip === 0 && encoded.perf.config & ~(outcome.configs[0] ?? 0n);
  if (
    (!isStripped || outcome.traits & TRAITS.uncoreFixed) &&
    encoded.counters?.some((counter) => !allows(outcome, counter))
  )
    faults.push([`counters ${encoded.counters.join()} are wider than ${countersOf(outcome)}`]);
  return faults;
}

/**
 * Calls `found` for each fault of which the encoding does not warn. Gives the inputs that Linux
 * would not count as they are, in any group.
 */
export function checkEvents(
  linux: Linux,
  pmu: Pmu,
  cases: readonly Case[],
  found: (fault: string, example: string) => void,
): string[] {
  const failing: string[] = [];
  const note = ({ input, encoded }: Case, [fault, ...excuses]: Fault, detail: string): void => {
    const isWarned = encoded.warnings.some(({ code }) => code === DIFFERS);
    if (isWarned && !fault.startsWith('adds')) failing.push(input);
    if (!encoded.warnings.some(({ code }) => excuses.includes(code))) found(fault, input + detail);
  };
  const reader = new PerfReader(linux.pmus);
  const opened: [Case, Request][] = [];
  for (const each of cases) {
    const request = reader.read(each.encoded.perf.string);
    if (typeof request === 'string') note(each, [request, DIFFERS], '');
    else opened.push([each, request]);
  }
  const outcomes = linux.try(opened.map(([, request]) => [request]));
  for (const [index, [each, request]] of opened.entries()) {
    const outcome = outcomes[index]?.[0] as Outcome;
    for (const fault of faultsOf(pmu, each.encoded, request, outcome)) {
      const change = `${request.configs.map(toHex).join()} to ${outcome.configs.map(toHex).join()}`;
      note(each, fault, outcome.error ? '' : `, ${change}`);
    }
  }

  // Linux tells the events that count nothing without PEBS only when they are opened as precise.
  const plain = opened.filter(([{ encoded }]) => encoded.extra && encoded.perf.precise_ip === 0);
  const sampled = linux.try(plain.map(([, request]) => [{ ...request, flags: request.flags | 1 }]));
  for (const [index, [each]] of plain.entries()) {
    if ((sampled[index]?.[0]?.traits ?? 0n) & TRAITS.onlyPrecise)
      note(each, ['counts only when precise', 'needs-precise'], '');
  }
  return failing;
}
