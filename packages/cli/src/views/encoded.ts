import type { EncodedEvent, Registers } from '@pmudb/encoder';
import { toHex } from '@pmudb/encoder/internal';
import { colours, columns, plain } from '../terminal.js';

export function extraJson(extra: Registers['extra']): object | undefined {
  return extra && { address: toHex(extra.address), value: toHex(extra.value) };
}

function registersJson({ codes, extra }: Registers): object {
  return { codes: codes.map(toHex), extra: extraJson(extra) };
}

export function encodedJson(input: string, event: EncodedEvent): object {
  const { cpu, pmu, name, canonical, perf, alternatives, counters, errata, warnings } = event;
  const { config, config1, config2, config3 } = perf;
  return {
    input,
    cpu,
    pmu,
    name,
    canonical,
    ...registersJson(event),
    perf: {
      ...perf,
      config: toHex(config),
      config1: toHex(config1),
      config2: toHex(config2),
      config3: toHex(config3),
    },
    alternatives: alternatives.map(registersJson),
    counters,
    errata,
    warnings,
  };
}

function describeRegisters({ codes, extra }: Registers): string {
  return codes.map(toHex).join(' ') + (extra ? ` (MSR ${toHex(extra.address)})` : '');
}

function describeAttr({ perf }: EncodedEvent): string {
  return Object.entries(perf)
    .filter(([key, value]) => key === 'config' || (value && key !== 'string'))
    .map(([key, value]) => `${key}=${typeof value === 'bigint' ? toHex(value) : Number(value)}`)
    .join(' ');
}

export function describeEncoded(event: EncodedEvent): string {
  const rows = [
    ['perf', event.perf.string],
    ['attr', describeAttr(event)],
    ['registers', describeRegisters(event)],
    ...event.alternatives.map((other) => ['or', describeRegisters(other)]),
    ['counters', event.counters?.join(', ') ?? ''],
    ['errata', event.errata.join(', ')],
  ];
  const lines = columns(rows.filter(([, value]) => value !== '')).map((line) => `  ${line}`);
  return [colours.bold(plain(event.canonical)), ...lines].join('\n');
}
