// What a user may ask of a PMU. The database says what to try here, and never what to expect.
import { EncodeError, type EncodedEvent, type Encoder } from '@pmudb/encoder';
import { toHex, type Pmu } from '@pmudb/model';

export interface Case {
  input: string;
  encoded: EncodedEvent;
}

const MODES = ['u', 'k', 'H', 'G'];
const PRECISE = ['p', 'pp', 'ppp', 'upp', 'Gp'];
/** How many events of a PMU are also tried with each bit of each field alone. */
const BITWISE_EVENTS = 8;

function widthOf(place: string): number {
  const ranges = [...place.matchAll(/[:,](\d+)(?:-(\d+))?/g)];
  return ranges.reduce((sum, [, low, high = low]) => sum + Number(high) - Number(low) + 1, 0);
}

function bitsOf(width: number): string[] {
  return Array.from({ length: width }, (_, bit) => toHex(1n << BigInt(bit)));
}

/** Each field at 1 and at its largest; and alone, each of its bits. */
function settingsOf({ layout }: Pmu): { ends: string[]; bits: string[]; flags: string[] } {
  const fields = Object.entries(layout?.format ?? {})
    .filter(([name]) => name !== 'event')
    .map(([name, place]) => ({ name, width: widthOf(place) }));
  const threshold = fields.find(({ name }) => /^(cmask|thresh(old)?)$/.test(name))?.name;
  const flags = fields.filter(({ width }) => width === 1).map(({ name }) => `${name}=1`);
  const wide = fields.filter(({ width }) => width > 1);
  return {
    flags,
    ends: [
      ...flags,
      // Some flags are only taken with a threshold.
      ...(threshold ? flags.map((flag) => `${threshold}=1:${flag}`) : []),
      ...wide.flatMap(({ name, width }) =>
        [1n, (1n << BigInt(width)) - 1n].map((value) => `${name}=${toHex(value)}`),
      ),
    ],
    bits: wide.flatMap(({ name, width }) => bitsOf(width).map((bit) => `${name}=${bit}`)),
  };
}

function* inputsOf(pmu: Pmu): Generator<string> {
  const { ends, bits } = settingsOf(pmu);
  const isCore = pmu.kind === 'core';
  const letters = [...MODES, ...PRECISE];
  const modifiers = isCore ? [...letters, ...ends, ...ends.map((each) => `${each}:p`)] : ends;
  // Events that differ only in the value of an extra register take modifiers alike.
  const unlike = new Map(
    pmu.events.map(({ name, fields, counters, precise, needs }) => [
      JSON.stringify([fields, counters, precise, needs]),
      name,
    ]),
  );
  const common = Object.keys(pmu.commonEvents ?? {});
  const names = [...pmu.events.map(({ name }) => name), ...common];
  for (const name of names) yield `${pmu.name}::${name}`;
  for (const name of [...unlike.values(), ...common])
    for (const each of modifiers) yield `${pmu.name}::${name}:${each}`;

  const step = Math.ceil(names.length / BITWISE_EVENTS);
  for (const name of names.filter((_, index) => index % step === 0))
    for (const each of [...bits, ...letters]) yield `${pmu.name}::${name}:${each}`;

  // Each mask with the next one of its event.
  for (const [index, { name, group }] of pmu.events.entries()) {
    const next = pmu.events[index + 1];
    if (group && next?.group === group)
      yield `${pmu.name}::${name}:${next.name.slice(group.length + 1)}`;
  }

  // The extra registers: every bit, by number, and every keyword.
  for (const register of pmu.layout?.extraRegisters ? [0, 1] : []) {
    const event = `${pmu.name}::OFFCORE_RESPONSE_${register}`;
    for (const value of [...bitsOf(64), ...(pmu.matrix ?? []).map(({ name }) => name)])
      yield* [`${event}:${value}`, `${event}:${pmu.matrix?.[0]?.name}:${value}`];
  }
  for (const { field, select = {} } of pmu.layout?.extraRegisters ?? []) {
    const terms = Object.entries(select).map(([name, value]) => `${name}=${value}`);
    for (const bit of bitsOf(64)) yield `${pmu.name}/${terms.join()},${field}=${bit}/`;
  }

  // Codes that no list names.
  for (let code = 0; code < 256; code++) {
    const terms = `${pmu.name}/event=${code}`;
    yield `${terms}/`;
    if (isCore) yield* [`${terms}/p`, `${terms},umask=1/`, `${terms},umask=1/p`];
    else if (code % 16 <= 1) yield `${pmu.name}/event=0xff,umask=${code}/`;
  }
}

function accepted(encoder: Encoder, input: string): EncodedEvent | undefined {
  try {
    return encoder.encode(input);
  } catch (error) {
    if (error instanceof EncodeError) return undefined;
    throw error;
  }
}

export function casesOf(encoder: Encoder, pmu: Pmu): Case[] {
  const cases: Case[] = [];
  for (const input of inputsOf(pmu)) {
    const encoded = accepted(encoder, input);
    if (encoded) cases.push({ input, encoded });
  }
  return cases;
}
