import { EncodeError, type DecodedEvent, type EncodedEvent } from '@pmudb/encoder';
import { toHex } from '@pmudb/encoder/internal';
import type { Cpu } from '../cpu.js';
import { code, facts, fill, h, joined, textInput, type Child } from '../dom.js';
import { registerDrawings } from './register.js';

/** A number, perf's r01c0, or fields with their values: all else is a name. */
const NUMERIC =
  /^(?:[\w,]+::)?(?:0x[\da-f]+|\d+|r[\da-f]{2,})(?:[,:]|$)|(?:^|[/:,])(?:event|config)=/i;
const MAX_NAMES = 12;

function encodedBlock(cpu: Cpu, encoded: EncodedEvent, isOneOfSeveral: boolean): Child {
  const { pmu, codes, extra, perf, warnings } = encoded;
  const configs = (['config', 'config1', 'config2', 'config3'] as const)
    .filter((name) => name === 'config' || perf[name] > 0n)
    .map((name) => code(`${name}=${toHex(perf[name])}`));
  return [
    facts([
      ['PMU', isOneOfSeveral && pmu],
      [
        'Registers',
        [joined(codes.map(toHex).map(code)), extra && ` (MSR ${toHex(extra.address)})`],
      ],
      ['perf -e', code(perf.string)],
      ['perf_event_attr', joined(configs)],
    ]),
    warnings.map(({ message }) => h('p', { class: 'warning' }, message)),
    cpu.encoder.decode(`${pmu}::${codes.map(toHex).join(',')}`).map(registerDrawings),
  ];
}

function decodedBlock(cpu: Cpu, decoded: DecodedEvent, isOneOfSeveral: boolean): Child {
  const { pmu, names, unknownBits } = decoded;
  const links = names.slice(0, MAX_NAMES).map(({ name, string, extra }) => {
    const event = cpu.findEvent(name, pmu);
    const link = h('a', { class: 'name', href: event && cpu.eventHref(event) }, string);
    return h(
      'div',
      {},
      link,
      extra && ` with ${toHex(extra.value)} in MSR ${toHex(extra.address)}`,
    );
  });
  const others = names.length > MAX_NAMES && `and ${names.length - MAX_NAMES} more`;
  return [
    facts([
      ['PMU', isOneOfSeveral && pmu],
      ['Event', links.length > 0 ? [links, others] : 'No event has this encoding.'],
      ['Bits of no field', unknownBits > 0n && code(toHex(unknownBits))],
    ]),
    registerDrawings(decoded),
  ];
}

function answerTo(cpu: Cpu, text: string): Child {
  try {
    const blocks = NUMERIC.test(text)
      ? cpu.encoder.decode(text).map((one, _, all) => decodedBlock(cpu, one, all.length > 1))
      : cpu.encoder.encodeAll(text).map((one, _, all) => encodedBlock(cpu, one, all.length > 1));
    return blocks.map((block) => h('article', {}, block));
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    return h('p', { class: 'error' }, error.message);
  }
}

/** Encodes a name or decodes a value as it is typed. */
export function encoderBox(cpu: Cpu, initial: string): HTMLElement {
  const input = textInput('An event to encode, or a value to decode', 'text');
  const output = h('div', { 'aria-live': 'polite' });
  const update = (): void => fill(output, input.value.trim() && answerTo(cpu, input.value.trim()));
  input.value = initial;
  input.oninput = update;
  update();
  return h('div', { class: 'box' }, input, output);
}

/** The box on its own, with one of the CPU's events in it to start from. */
export function encoderPage(cpu: Cpu): Child {
  const whole = cpu.events.filter(({ pmu, event }) => pmu.layout && !event.needs);
  const example =
    whole.find(({ event }) => /^(INST_RETIRED(\.ANY_P)?|ex_ret_instr)$/.test(event.name)) ??
    whole[0];
  const advice = [
    'Type an event with any modifiers, such as ',
    code(':u'),
    ', or the value of a register.',
  ];
  return [
    h('h2', {}, 'Encode and decode'),
    h('p', { class: 'faint' }, advice),
    encoderBox(cpu, example?.event.name ?? ''),
  ];
}
