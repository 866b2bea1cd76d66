import { isFixedOnly } from '../../counters.js';
import { hex, initialiser, stringLiteral } from '../../syntax.js';
import type { Context, Countable, Form } from '../form.js';
import { DECLARATIONS } from './declarations.js';
import { intelEvent, registerFlag, SELECT_BITS, type IntelEvent, type IntelMask } from './event.js';
import { withOffcoreMatrix } from './matrix.js';
import { COUNTER_MASK, EDGE, offeredModifiers, wiredIn } from './modifiers.js';

function whyNot(countable: Countable, { target }: Context): string | undefined {
  const { config, config1, extra, mask } = countable;
  if (!target.takesEdgeAlone && config & EDGE && !(config & COUNTER_MASK)) {
    return 'libpfm refuses edge detection without a counter mask';
  }
  if (extra?.field === 'ldlat') {
    if (!mask) return "libpfm ignores a default mask's load-latency threshold";
    return config1 === 0n ? 'libpfm has no load-latency threshold of 0' : undefined;
  }
  if (!extra && !config1) return undefined;
  if (!registerFlag(countable)) return 'libpfm does not know its extra register';
  if (config1 >> 56n) return 'a unit mask holds only 56 bits of an extra register';
  if (config >> 32n) return 'an event with an extra register holds only 32 bits of event select';
  return undefined;
}

function flagsOf({ flags, precise, counters }: IntelEvent | IntelMask): string | undefined {
  const all = [...flags];
  if (precise) all.push('INTEL_X86_PEBS');
  if (isFixedOnly(counters)) all.push('INTEL_X86_FIXED');
  return all.join(' | ') || undefined;
}

function maskRow(mask: IntelMask, event: IntelEvent, modifiers: string[]): string {
  const wired = wiredIn(mask.config).filter((name) => modifiers.includes(name));
  return initialiser({
    uname: stringLiteral(mask.name),
    udesc: stringLiteral(mask.text),
    uequiv: mask.equivalent && stringLiteral(mask.equivalent),
    ucode: hex(mask.code),
    ucntmsk: mask.counters === event.counters ? undefined : hex(mask.counters),
    uflags: flagsOf(mask),
    modhw: wired.join(' | ') || undefined,
    grpid: mask.group || undefined,
  });
}

function modifiersOf({ code, masks }: IntelEvent, { pmu }: Context): string[] {
  const implied = masks.find(({ flags }) => flags.includes('INTEL_X86_DFL'))?.config ?? 0n;
  const latency = masks.some(({ flags }) => flags.includes('INTEL_X86_LDLAT'));
  return [...offeredModifiers(pmu, [code, implied]), ...(latency ? ['_INTEL_X86_ATTR_LDLAT'] : [])];
}

export const intelForm: Form = {
  declarations: DECLARATIONS,
  entryType: 'intel_x86_entry_t',
  commonNames: [
    'UNHALTED_CORE_CYCLES',
    'UNHALTED_REFERENCE_CYCLES',
    'INSTRUCTION_RETIRED',
    'INSTRUCTIONS_RETIRED',
    'BRANCH_INSTRUCTIONS_RETIRED',
    'MISPREDICTED_BRANCH_RETIRED',
    'LLC_REFERENCES',
    'LLC_MISSES',
    'LAST_LEVEL_CACHE_REFERENCES',
    'LAST_LEVEL_CACHE_MISSES',
  ],
  whyNot,
  // Where masks go to the extra register, they can change only the event select's low byte.
  shapeOf(countable) {
    const flag = registerFlag(countable);
    return flag ? `${flag} ${countable.config & ~SELECT_BITS}` : '';
  },
  render(entries, context) {
    const arrays: string[] = [];
    const codes = new Set<string>();
    const rows = withOffcoreMatrix(entries.map(intelEvent), context).map((event) => {
      const { name, text, code, counters, masks } = event;
      const modifiers = modifiersOf(event, context);
      const array = masks.length > 0 ? context.arrayName(name) : undefined;
      if (array) {
        const maskRows = masks.map((mask) => maskRow(mask, event, modifiers));
        arrays.push(`static const intel_x86_umask_t ${array}[] = {\n${maskRows.join('')}};\n`);
      }
      // The validator lets events share a code only if one has an equivalent. Naming itself is the
      // one choice that changes no encoding.
      const shared = codes.has(`${code} ${counters}`);
      codes.add(`${code} ${counters}`);
      return initialiser({
        name: stringLiteral(name),
        desc: stringLiteral(text),
        equiv: shared ? `${stringLiteral(name)} /* shares its code with another */` : undefined,
        code: hex(code),
        cntmsk: hex(counters),
        flags: flagsOf(event),
        modmsk: modifiers.join(' | '),
        ...(array && {
          ngrp: masks.some(({ group }) => group) ? 2 : 1,
          numasks: `LIBPFM_ARRAY_SIZE(${array})`,
          umasks: array,
        }),
      });
    });
    return { arrays, rows };
  },
};
