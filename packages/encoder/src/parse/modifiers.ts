import { EncodeError } from '../errors.js';
import { suggest } from '../suggest.js';
import { createSetting, type Field, type Setting } from '../tables/field.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { FieldModifier, Mode } from './modifier-names.js';
import { parseFlag, parseNumber } from './number.js';
import type { Word } from './word.js';

const ZERO = 0x30;
const MOST_PRECISE = 3;
const LETTERS = /^[ukphg]+$/i;
const LETTER_MODES: Readonly<Record<string, Mode>> = {
  u: 'user',
  k: 'kernel',
  h: 'host',
  g: 'guest',
};

/** What a string asks for besides the event. A mode is undefined until it is mentioned. */
export class Modifiers {
  /** In the order of their bits. */
  readonly settings: Setting[] = [];
  user: boolean | undefined;
  kernel: boolean | undefined;
  host: boolean | undefined;
  guest: boolean | undefined;
  precise = 0;
  /** Terms that concern perf alone, each after a comma. */
  perfTerms = '';
  hasPeriod = false;
  /** Whether a rule may depend on one of the settings. */
  isRuled = false;

  constructor(private readonly table: PmuTable) {}

  /** Takes `u`, `upp`, `inv` or `c=2`. Returns false for a word with no value that is no modifier. */
  read(word: Word): boolean {
    const key = word.key ?? word;
    const modifier = this.table.modifiers.find(key);
    if (modifier === undefined) {
      if (word.key) throw this.unknown(key.text);
      if (!LETTERS.test(word.text)) return false;
      this.readLetters(word.text);
      return true;
    }
    // Many events have a mask of this name.
    if (word.length === 3 && !word.key && word.text.toUpperCase() === 'ANY') return false;
    switch (modifier.kind) {
      case 'field':
        this.add(settingOf(modifier, word));
        this.isRuled ||= modifier.isRuled;
        break;
      case 'mode':
        if (modifier.mode === 'host' && key.text === 'h') this.checkHypervisorLetter();
        this.setMode(modifier.mode, !word.key || parseFlag(key.text, word.value));
        break;
      case 'precise':
        this.addPrecision(Number(parseNumber(key.text, word.value ?? '1')));
        break;
      case 'perf-term':
        this.addPerfTerm(key.text.toLowerCase(), word.value ?? '');
        break;
      case 'absent':
        throw new EncodeError(
          'unsupported-modifier',
          `${this.table.title} has no modifier ${key.text}`,
        );
    }
    return true;
  }

  /** The modes and the precision, as perf spells them. */
  get letters(): string {
    const { user, kernel, host, guest, precise } = this;
    const mode = user && !kernel ? 'u' : kernel && !user ? 'k' : '';
    if (!host && !guest && precise === 0) return mode;
    return mode + (host ? 'H' : '') + (guest ? 'G' : '') + 'p'.repeat(precise);
  }

  /** Takes a run of perf's one-letter modifiers. */
  readLetters(letters: string): void {
    for (const letter of letters) {
      const mode = LETTER_MODES[letter.toLowerCase()];
      if (letter === 'h') this.checkHypervisorLetter();
      if (mode) this.setMode(mode, true);
      else if (letter === 'p' || letter === 'P') this.addPrecision(1);
      else
        throw new EncodeError(
          'unknown-modifier',
          `${letter} is not one of the letters u, k, p, H and G`,
        );
    }
  }

  set(field: Field, value: bigint): void {
    this.add(createSetting(field, value));
    this.isRuled = true;
  }

  valueOf(name: string): bigint | undefined {
    return this.settings.find(({ field }) => field.name === name)?.value;
  }

  unknown(name: string): EncodeError {
    const { modifiers } = this.table;
    const usable = modifiers.keys().filter((word) => modifiers.get(word)?.kind !== 'absent');
    const suggestions = name.length > 1 ? suggest(name, usable) : [];
    return new EncodeError('unknown-modifier', `there is no modifier ${name}`, suggestions);
  }

  private add(setting: Setting): void {
    const { settings } = this;
    const earlier = settings.find(({ field }) => field === setting.field);
    if (earlier && earlier.value !== setting.value) throw givenTwice(setting.field.name);
    if (earlier) return;
    // One step of an insertion sort; Array.sort is slow to start.
    let place = settings.length;
    for (
      let last;
      place > 0 && (last = settings[place - 1]) && last.field.rank > setting.field.rank;
      place--
    ) {
      settings[place] = last;
    }
    settings[place] = setting;
  }

  private setMode(mode: Mode, isOn: boolean): void {
    if (!this.table.isCore) {
      const message = `${this.table.name} counts for the whole chip, and cannot tell ${mode} mode apart`;
      throw new EncodeError('unsupported-modifier', message);
    }
    if (this[mode] === !isOn) throw givenTwice(`${mode} mode`);
    this[mode] = isOn;
  }

  /** A small h is the host to libpfm on AMD, but to perf a privilege level that we do not program. */
  private checkHypervisorLetter(): void {
    if (this.table.layout.control.hostOnly !== 0n) return;
    const message = `${this.table.title} has no modifier h; a capital H counts outside virtual machines`;
    throw new EncodeError('unsupported-modifier', message);
  }

  private addPrecision(levels: number): void {
    this.precise += levels;
    if (this.precise > MOST_PRECISE)
      throw new EncodeError('value-too-wide', 'precision is at most ppp');
  }

  private addPerfTerm(name: string, value: string): void {
    if (name === 'name' && !/^[a-z_][\w.]*$/i.test(value)) {
      throw new EncodeError(
        'bad-value',
        'name= takes a letter, then letters, digits, dots and underscores',
      );
    }
    this.hasPeriod ||= name === 'period';
    this.perfTerms += `,${name}=${name === 'name' ? value : parseNumber(name, value)}`;
  }
}

function settingOf({ field, digits }: FieldModifier, word: Word): Setting {
  const { key, source, end } = word;
  const digit = key
    ? key.end + 2 === end
      ? source.charCodeAt(end - 1) - ZERO
      : -1
    : field.width === 1
      ? 1
      : -1;
  const ready = digit >= 0 && digit < digits.length ? digits[digit] : undefined;
  if (ready) return ready;
  const { text, value = '' } = word;
  if (!key) throw new EncodeError('missing-value', `${text} needs a value, as in ${text}=1`);
  return createSetting(
    field,
    field.width === 1 ? BigInt(parseFlag(key.text, value)) : parseNumber(key.text, value),
  );
}

function givenTwice(what: string): EncodeError {
  return new EncodeError('conflicting-modifier', `${what} is given twice, with different values`);
}
