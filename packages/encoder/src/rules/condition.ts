import {
  extractBits,
  packBits,
  parseFieldPlace,
  REGISTER_NAMES,
  type FieldPlace,
} from '../bits.js';
import { EncodeError } from '../errors.js';

/** What a rule is about: perf's registers, and what the string asks for besides. */
export interface Request {
  /** config, config1, … */
  readonly registers: readonly bigint[];
  /** The fields that the string gives, even as zero. */
  readonly given?: readonly string[];
  readonly precise?: number;
  /** Whether a mode is left out. */
  readonly modes?: boolean;
  /** Whether a sampling period is given. */
  readonly period?: boolean;
  /** Whether the host or the guests are left out. */
  readonly guests?: boolean;
  /** Whether it is given by numbers that no listed event has. */
  readonly unlisted?: boolean;
  /** Whether a plan has to suit a core that runs two threads. */
  readonly smt?: boolean;
}

const OPTIONS = ['precise', 'modes', 'period', 'guests', 'unlisted', 'smt'] as const;
const NUMBER = '(?:0x[\\da-f]+|\\d+)';
const RANGE = `${NUMBER}(?:-${NUMBER})?`;
const TEST = new RegExp(`^([a-z]\\w*)(?:&(~?)(${NUMBER}))?(?:=(${RANGE}(?:,${RANGE})*))?$`);

/** `NAME`, `NAME&BITS` or `NAME&~BITS`, each with or without `=VALUE,LOW-HIGH`. */
export interface Test {
  readonly name: string;
  /** Undefined for an option, and for a field that the PMU lacks, which is always zero. */
  readonly place: FieldPlace | undefined;
  /** The bits of that place's register that decide it. */
  readonly bitsRead: bigint;
  readonly holds: (request: Request) => boolean;
}

/** All its tests must hold. */
export type Condition = readonly Test[];

/** Whether a test may name it although it is no field. */
export function isBuiltInName(name: string): boolean {
  return REGISTER_NAMES.includes(name) || OPTIONS.some((option) => option === name);
}

function parseTest(text: string, fields: ReadonlyMap<string, FieldPlace>): Test {
  const [, name, negated, bits, values] = TEST.exec(text) ?? [];
  if (name === undefined) {
    throw new EncodeError(
      'bad-database',
      `a rule has "${text}" where a test such as event=0x3c belongs`,
    );
  }
  const option = OPTIONS.find((each) => each === name);
  const place = option ? undefined : (fields.get(name) ?? parseFieldPlace(`${name}:0-63`));
  const mask = bits === undefined ? -1n : negated ? ~BigInt(bits) : BigInt(bits);
  const ranges = values?.split(',').map((range) => range.split('-').map(BigInt));
  const holds = (request: Request): boolean => {
    const whole = place
      ? extractBits(place.ranges, request.registers[place.register] ?? 0n)
      : BigInt((option && request[option]) ?? 0);
    const value = whole & mask;
    if (ranges) return ranges.some(([low = 0n, high = low]) => low <= value && value <= high);
    // Thread 0 is a thread too.
    return value !== 0n || (bits === undefined && (request.given?.includes(name) ?? false));
  };
  return { name, place, bitsRead: packBits(place?.ranges ?? [], mask), holds };
}

/** Reads tests that are set apart by spaces, such as `event=0xd0-0xd3 umask&0x8 precise`. */
export function parseCondition(text: string, fields: ReadonlyMap<string, FieldPlace>): Condition {
  return text.split(' ').map((test) => parseTest(test, fields));
}

export function holds(condition: Condition, request: Request): boolean {
  return condition.every((test) => test.holds(request));
}
