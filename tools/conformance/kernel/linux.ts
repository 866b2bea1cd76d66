// Talks to the compiled drivers. c/events.c has the other end.
import { execFileSync } from 'node:child_process';

/** What a processor tells the kernel of itself. c/ looks these up by name. */
export type Facts = Readonly<Record<string, number>>;

export interface KernelPmu {
  index: number;
  name: string;
  type: number;
  /** The files of its `format` and `caps` folders in sysfs. */
  format: Map<string, string>;
  caps: Map<string, string>;
}

export const FLAGS = {
  exclude_user: 4,
  exclude_kernel: 8,
  exclude_hv: 16,
  exclude_host: 32,
  exclude_guest: 64,
} as const;
const [LAST, WATCHDOG] = [128, 256];
export const TRAITS = { freeRunning: 1n, onlyPrecise: 2n, forwarded: 4n, uncoreFixed: 8n } as const;

/** A call of perf_event_open(). The low two bits of `flags` are the precise level. */
export interface Request {
  pmu: KernelPmu;
  configs: bigint[];
  flags: number;
}

export interface Outcome {
  /** An errno. EAGAIN stands for a group that opens but never gets on the counters. */
  error: number;
  /** What the driver would write to the event select and to the other registers. */
  configs: bigint[];
  counters: bigint;
  traits: bigint;
}

const [REQUEST_WORDS, OUTCOME_WORDS] = [5, 6];

export class Linux {
  readonly pmus: KernelPmu[] = [];
  /** Equal for machines that perf cannot tell apart. */
  readonly sysfs: string;

  constructor(
    private readonly program: string,
    private readonly facts: Facts,
  ) {
    this.sysfs = this.run(new Uint8Array()).toString();
    for (const line of this.sysfs.trim().split('\n')) {
      const [folder, name = '', value = ''] = line.split(' ');
      if (folder === 'format' || folder === 'caps') this.pmus.at(-1)?.[folder].set(name, value);
      if (folder !== 'pmu') continue;
      const index = this.pmus.length;
      this.pmus.push({ index, name, type: Number(value), format: new Map(), caps: new Map() });
    }
  }

  /** Opens and schedules each group on an idle machine, or beside the NMI watchdog. */
  try(groups: readonly (readonly Request[])[], watchdog: boolean = false): Outcome[][] {
    const count = groups.reduce((sum, { length }) => sum + length, 0);
    if (count === 0) return [];
    const words = new BigUint64Array(count * REQUEST_WORDS);
    let at = 0;
    for (const group of groups) {
      for (const [index, { pmu, configs, flags }] of group.entries()) {
        const place = (index === group.length - 1 ? LAST : 0) | (watchdog ? WATCHDOG : 0);
        words[at++] = BigInt(pmu.index);
        for (let register = 0; register < 3; register++) words[at++] = configs[register] ?? 0n;
        words[at++] = BigInt(flags | place);
      }
    }
    const bytes = this.run(new Uint8Array(words.buffer)).subarray(this.sysfs.length);
    const answers = new BigUint64Array(new Uint8Array(bytes).buffer);
    if (answers.length !== count * OUTCOME_WORDS) throw new Error('the drivers skipped a request');
    at = 0;
    const next = (): bigint => answers[at++] ?? 0n;
    return groups.map((group) =>
      group.map(() => ({
        error: Number(next()),
        configs: [next(), next(), next()],
        counters: next(),
        traits: next(),
      })),
    );
  }

  private run(input: Uint8Array): Buffer {
    const args = Object.entries(this.facts).map(([name, value]) => `${name}=${value}`);
    return execFileSync(this.program, args, { input, maxBuffer: 2 ** 30 });
  }
}

/** Whether a counter, by pmudb's name for it, is one that Linux may give the event. */
export function allows({ counters, traits }: Outcome, counter: string): boolean {
  const fixed = /^fixed(\d*)$/.exec(counter);
  if (traits & (TRAITS.freeRunning | TRAITS.uncoreFixed))
    return !/^\d/.test(counter) || Boolean(traits & TRAITS.freeRunning);
  const bit = fixed ? 32 + Number(fixed[1]) : Number(counter);
  return Number.isInteger(bit) && ((counters >> BigInt(bit)) & 1n) === 1n;
}

export function countersOf({ counters, traits }: Outcome): string {
  if (traits & TRAITS.uncoreFixed) return 'the fixed one';
  return Array.from({ length: 64 }, (_, bit) => bit)
    .filter((bit) => (counters >> BigInt(bit)) & 1n)
    .map((bit) => (bit < 32 ? bit : `fixed${bit - 32}`))
    .join();
}
