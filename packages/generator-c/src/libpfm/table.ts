import type { Database, Diagnostic, Family, GeneratedFile } from '@pmudb/model';
import type { EncodedPmu } from '../registers.js';
import { blockComment, identifier } from '../syntax.js';
import { amdForm } from './amd.js';
import { armForm } from './arm.js';
import { selectCountables } from './countables.js';
import { arrangeEntries } from './entries.js';
import type { Context, Form, Rendered } from './form.js';
import { intelForm } from './intel/form.js';
import { unusedName } from './names.js';
import { targetOf, type Target } from './targets.js';

const FORMS: Partial<Record<Family, Form>> = {
  'intel-core': intelForm,
  'amd-core': amdForm,
  arm: armForm,
};

function header(form: Form, { file, symbol }: Target, { arrays, rows }: Rendered): string {
  const guard = `PMUDB_${form.entryType.toUpperCase()}`;
  return `
/* A replacement for libpfm's lib/events/${file}. Elsewhere, it declares what it needs. */
#if !defined(__PFMLIB_PRIV_H__) && !defined(${guard})
#define ${guard}
${form.declarations}#define LIBPFM_ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

${arrays.map((array) => `${array}\n`).join('')}#ifdef __GNUC__
__attribute__((unused))
#endif
static const ${form.entryType} ${symbol}[] = {
${rows.join('')}};
`;
}

/** A core PMU's table in libpfm's form, and what that form could not express. */
export function libpfmTable(
  database: Database,
  source: EncodedPmu,
): { file?: GeneratedFile; diagnostics: Diagnostic[] } | undefined {
  const { pmu } = source;
  const form = FORMS[pmu.family];
  if (!form || pmu.kind !== 'core' || pmu.events.length === 0) return undefined;
  // libpfm sets Armv7's mode bits by rules of its own, which a table cannot correct.
  if (database.architecture === 'arm') return undefined;
  const target = targetOf(database, pmu);
  const path = `libpfm/${database.id}/${target.file}`;
  const diagnostics: Diagnostic[] = [];
  const note = (code: string, name: string, message: string): void => {
    diagnostics.push({ severity: 'info', code, message, name, locator: path, cpu: database.id });
  };
  const arrayNames = new Set<string>();
  const context: Context = {
    pmu,
    target,
    note,
    arrayName(event) {
      const name = unusedName(`${target.symbol}_${identifier(event)}`, arrayNames);
      arrayNames.add(name);
      return name;
    },
    leaveOut: (name, reason) => note('libpfm-left-out', name, `${name} is left out: ${reason}`),
  };
  const { entries, respelt } = arrangeEntries(selectCountables(source, form, context), form, pmu);
  for (const [name, spelt] of respelt) {
    note('libpfm-respelt', name, `${name} cannot be a mask beside its siblings, and is ${spelt}`);
  }
  if (entries.length === 0) return { diagnostics };
  const table = header(form, target, form.render(entries, context));
  const notes = diagnostics.map(({ message }) => message);
  const content = notes.length > 0 ? `${table}\n${blockComment(notes)}` : table;
  return { file: { path, content }, diagnostics };
}
