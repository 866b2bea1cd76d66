// Reads one of our strings as perf does, through the kernel's sysfs files and nothing of ours.
import { FLAGS, type KernelPmu, type Request } from './linux.js';

const PERF_TYPE_RAW = 4;
const REGISTERS = ['config', 'config1', 'config2'];
/** Terms that perf keeps to itself. */
const TOOL_TERMS = new Set(['name', 'period', 'percore']);

function flagsOf(letters: string): number {
  const has = (letter: string): boolean => letters.includes(letter);
  const excluded = (names: Record<string, number>): number =>
    Object.keys(names).some(has)
      ? Object.entries(names).reduce((sum, [letter, flag]) => (has(letter) ? sum : sum | flag), 0)
      : 0;
  return (
    (letters.split('p').length - 1) |
    excluded({ u: FLAGS.exclude_user, k: FLAGS.exclude_kernel, h: FLAGS.exclude_hv }) |
    excluded({ H: FLAGS.exclude_host, G: FLAGS.exclude_guest })
  );
}

/** Spreads a value over ranges such as `0-7,32-35`. Undefined if it does not fit. */
function spread(ranges: string, value: bigint): bigint | undefined {
  let [bits, rest] = [0n, value];
  // perf keeps a field as a set of bits, and fills it from the lowest.
  const pairs = ranges.split(',').map((range) => range.split('-').map(Number));
  for (const [low = 0, high = low] of pairs.sort(([a = 0], [b = 0]) => a - b)) {
    bits |= BigInt.asUintN(high - low + 1, rest) << BigInt(low);
    rest >>= BigInt(high - low + 1);
  }
  return rest === 0n ? bits : undefined;
}

type Term = { register: number; bits: bigint } | string;

function readTerm({ format }: KernelPmu, term: string): Term {
  if (/^r(0x)?[\da-f]+$/.test(term))
    return { register: 0, bits: BigInt(term.replace(/^r(0x)?/, '0x')) };
  const [name = '', value = '1'] = term.split('=');
  if (TOOL_TERMS.has(name)) return { register: 0, bits: 0n };
  const place = REGISTERS.includes(name) ? `${name}:0-63` : format.get(name);
  if (!place) return `perf finds no term ${name}`;
  const [register = '', ranges = ''] = place.split(':');
  const bits = spread(ranges, BigInt(value));
  if (bits === undefined) return `perf finds ${name} too big for ${place}`;
  return { register: REGISTERS.indexOf(register), bits };
}

export class PerfReader {
  private readonly boxes = new Map<string, KernelPmu | undefined>();
  private readonly terms: Map<string, Term>[];
  private readonly flags = new Map<string, number>();

  constructor(private readonly pmus: readonly KernelPmu[]) {
    this.terms = pmus.map(() => new Map());
  }

  /** The request, or perf's complaint. */
  read(text: string): Request | string {
    const isRaw = !text.includes('/');
    const [name = '', terms = '', letters = ''] = isRaw
      ? ['', ...text.split(':')]
      : text.split('/');
    const pmu = remembered(this.boxes, name, () => this.find(name));
    if (!pmu) return `Linux has no PMU ${name}`;
    const configs = [0n, 0n, 0n];
    for (const each of terms.replace(/name='.*?'/, 'name').split(',')) {
      const term = remembered(this.terms[pmu.index] ?? new Map(), each, () => readTerm(pmu, each));
      if (typeof term === 'string') return term;
      configs[term.register] = (configs[term.register] ?? 0n) | term.bits;
    }
    return { pmu, configs, flags: remembered(this.flags, letters, () => flagsOf(letters)) };
  }

  /** perf opens an event on every numbered box. The last stands for all: the first may have more. */
  private find(name: string): KernelPmu | undefined {
    if (name === '') return this.pmus.find(({ type }) => type === PERF_TYPE_RAW);
    return (
      this.pmus.find((pmu) => pmu.name === name) ??
      this.pmus.findLast((pmu) => pmu.name.replace(/_\d+$/, '') === name)
    );
  }
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
