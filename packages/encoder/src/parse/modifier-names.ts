import type { RuleSet } from '../rules/rule-set.js';
import { createSetting, type Field, type Setting } from '../tables/field.js';
import type { Layout } from '../tables/layout.js';
import { NameTable } from '../tables/name-table.js';

export type Mode = 'user' | 'kernel' | 'host' | 'guest';

export interface FieldModifier {
  readonly kind: 'field';
  readonly field: Field;
  /** Whether a rule may depend on it. */
  readonly isRuled: boolean;
  /** The field with each one-digit value that fits it, which is what most modifiers give. */
  readonly digits: readonly Setting[];
}

export type Modifier =
  | FieldModifier
  | { readonly kind: 'mode'; readonly mode: Mode }
  | { readonly kind: 'precise' | 'perf-term' | 'absent' };

/** libpfm's and FreeBSD's words, each with the fields that it may mean, likeliest first. */
const FIELD_WORDS: Readonly<Record<string, string>> = {
  c: 'cmask thresh threshold',
  cmask: 'thresh threshold',
  count: 'cmask',
  thres: 'threshold thresh',
  e: 'edge',
  i: 'inv occ_invert',
  inv: 'occ_invert',
  t: 'any thresh',
  anythread: 'any',
  intx: 'in_tx',
  intxcp: 'in_tx_cp',
  rsp: 'offcore_rsp',
};

/** Fields that some CPUs have: to ask for one elsewhere is no misspelling. */
const OTHER_FIELDS = 'umask edge inv any eq pc in_tx in_tx_cp offcore_rsp ldlat frontend';

const MODE_WORDS: Readonly<Record<Mode, string>> = {
  user: 'u usr',
  kernel: 'k os',
  host: 'h',
  guest: 'g',
};

function fieldModifier(field: Field, rules: RuleSet): FieldModifier {
  const length = Math.min(10, Number(field.largest) + 1);
  return {
    kind: 'field',
    field,
    isRuled: rules.reads(field),
    digits: Array.from({ length }, (_, digit) => createSetting(field, BigInt(digit))),
  };
}

export function modifiersOf({ fields }: Layout, rules: RuleSet): NameTable<Modifier> {
  const modifiers = new NameTable<Modifier>();
  for (const field of fields.values()) modifiers.add(field.name, fieldModifier(field, rules));
  for (const [word, meanings] of Object.entries(FIELD_WORDS)) {
    const field = meanings.split(' ').flatMap((name) => fields.get(name) ?? [])[0];
    modifiers.add(word, field ? fieldModifier(field, rules) : { kind: 'absent' });
  }
  for (const word of OTHER_FIELDS.split(' ')) modifiers.add(word, { kind: 'absent' });
  for (const [mode, words] of Object.entries(MODE_WORDS) as [Mode, string][]) {
    for (const word of words.split(' ')) modifiers.add(word, { kind: 'mode', mode });
  }
  modifiers.add('precise', { kind: 'precise' });
  for (const word of ['name', 'period']) modifiers.add(word, { kind: 'perf-term' });
  return modifiers;
}
