import { hex, initialiser, stringLiteral } from '../syntax.js';
import type { Countable, LibpfmEvent, Form } from './form.js';
import { loneMember, masksOf, UMASK_BITS, type Mask } from './masks.js';

const SELECT_BITS: bigint = 0xf000000ffn;
/** libpfm reads an event's flags only below this bit. */
const SPARE_FLAGS_BIT: number = 24;

const DECLARATIONS: string = `#include <stdint.h>
enum { AMD64_FL_NCOMBO = 0x1, AMD64_FL_DFL = 0x8 };
enum { AMD64_K8_ATTRS = 0x1f, AMD64_FAM10H_ATTRS = 0x7f };
typedef struct {
  const char *uname, *udesc;
  uint32_t ucode, uflags, grpid;
} amd64_umask_t;
typedef struct {
  const char *name, *desc;
  uint32_t code, flags, modmsk, ngrp, numasks;
  const amd64_umask_t *umasks;
} amd64_entry_t;
`;

function selectOf({ config }: Countable): bigint {
  return (config & 0xffn) | (((config >> 32n) & 0xfn) << 8n);
}

function maskRow({ name, of: { text, config }, combines, isDefault }: Mask): string {
  return initialiser({
    uname: stringLiteral(name),
    udesc: stringLiteral(text),
    ucode: hex((config & UMASK_BITS) >> 8n),
    uflags:
      [!combines && 'AMD64_FL_NCOMBO', isDefault && 'AMD64_FL_DFL'].filter(Boolean).join(' | ') ||
      undefined,
  });
}

/** An event's code has no room for a unit mask, so even a lone one needs an array. */
function neededMasks(entry: LibpfmEvent): Mask[] {
  const lone = loneMember(entry);
  return lone && (lone.config & UMASK_BITS) === 0n ? [] : masksOf(entry, SELECT_BITS);
}

export const amdForm: Form = {
  declarations: DECLARATIONS,
  entryType: 'amd64_entry_t',
  commonNames: [
    'CPU_CLK_UNHALTED',
    'CYCLES_NOT_IN_HALT',
    'RETIRED_INSTRUCTIONS',
    'RETIRED_BRANCH_INSTRUCTIONS',
    'RETIRED_MISPREDICTED_BRANCH_INSTRUCTIONS',
    'RETIRED_BRANCH_INSTRUCTIONS_MISPREDICTED',
  ],
  whyNot: ({ config, extra }) =>
    extra || config & ~(SELECT_BITS | UMASK_BITS)
      ? "libpfm's AMD tables hold only an event select and a unit mask"
      : undefined,
  shapeOf: (countable) => hex(selectOf(countable)),
  render(entries, { pmu, arrayName }) {
    const arrays: string[] = [];
    const uses = new Map<bigint, number>();
    const rows = entries.map((entry) => {
      const code = selectOf(entry.members[0] as Countable);
      const earlier = uses.get(code) ?? 0;
      uses.set(code, earlier + 1);
      const masks = neededMasks(entry);
      const array = masks.length > 0 ? arrayName(entry.name) : undefined;
      if (array) {
        arrays.push(
          `static const amd64_umask_t ${array}[] = {\n${masks.map(maskRow).join('')}};\n`,
        );
      }
      return initialiser({
        name: stringLiteral(entry.name),
        desc: stringLiteral(entry.text),
        code: hex(code),
        modmsk: pmu.layout?.control?.guestOnly ? 'AMD64_FAM10H_ATTRS' : 'AMD64_K8_ATTRS',
        flags: earlier
          ? `${earlier}U << ${SPARE_FLAGS_BIT} /* events that share a code must differ here */`
          : undefined,
        ...(array && { ngrp: 1, numasks: `LIBPFM_ARRAY_SIZE(${array})`, umasks: array }),
      });
    });
    return { arrays, rows };
  },
};
