import type { FieldValues, LayoutData, PmuData } from '../cpu.js';
import { EncodeError } from '../errors.js';
import {
  parseField,
  registerOf,
  storedNumber,
  storedSetting,
  type Field,
  type Setting,
} from './field.js';

export interface ExtraRegister {
  readonly address: number;
  readonly field: Field;
  /** The event that always reads it. */
  readonly select: FieldValues | undefined;
  readonly selectConfig: bigint | undefined;
}

export type Control = Readonly<Record<keyof NonNullable<LayoutData['control']>, bigint>>;

/** A PMU's registers, ready for use. */
export class Layout {
  /** In the order of a perf string. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly control: Control;
  /** The control bits for counting in each mode. */
  readonly modes: Readonly<Record<'both' | 'user' | 'kernel', bigint>>;
  /** Bits of the raw register that are not part of perf's config. */
  readonly controlMask: bigint;
  readonly extraRegisters: readonly ExtraRegister[];
  /** The bits that tell one event from another, as opposed to filtering it. */
  readonly selectMask: bigint;

  constructor({ name: pmu, layout }: PmuData) {
    if (!layout) {
      const message = `the registers of ${pmu} are not known, so its events can be listed but not encoded`;
      throw new EncodeError('no-layout', message);
    }
    const { format, control = {}, extraRegisters = [] } = layout;
    const fields = Object.entries(format).map(([name, place = '']) => parseField(name, place));
    this.fields = new Map(
      fields.sort((a, b) => a.rank - b.rank).map((field) => [field.name, field]),
    );
    this.control = {
      always: storedNumber(control.always),
      user: storedNumber(control.user),
      kernel: storedNumber(control.kernel),
      noUser: storedNumber(control.noUser),
      noKernel: storedNumber(control.noKernel),
      guestOnly: storedNumber(control.guestOnly),
      hostOnly: storedNumber(control.hostOnly),
    };
    const { always, user, kernel, noUser, noKernel } = this.control;
    this.modes = {
      both: always | user | kernel,
      user: always | user | noKernel,
      kernel: always | kernel | noUser,
    };
    this.controlMask = Object.values(this.control).reduce((mask, bits) => mask | bits);
    this.extraRegisters = extraRegisters.map(({ address, field, select }) => ({
      address: Number(storedNumber(address)),
      field: this.field(field),
      select,
      selectConfig: select && registerOf(this.settingsOf(select), 0),
    }));
    this.selectMask =
      (this.fields.get('event')?.mask ?? 0n) | (this.fields.get('umask')?.mask ?? 0n);
  }

  /** A field that the database refers to. */
  field(name: string): Field {
    const field = this.fields.get(name);
    if (field) return field;
    throw new EncodeError(
      'bad-database',
      `the database uses a field ${name} that its layout lacks`,
    );
  }

  settingsOf(values: FieldValues): Setting[] {
    return Object.entries(values)
      .map(([name, value]) => storedSetting(this.field(name), value))
      .filter(({ field, value }) => value !== 0n || field.name === 'event')
      .sort((a, b) => a.field.rank - b.field.rank);
  }

  isExtra(field: Field): boolean {
    return this.extraRegisters.some((register) => register.field === field);
  }

  /** The extra register that the hardware reads for this event select. */
  extraRegisterFor(config: bigint): ExtraRegister | undefined {
    const select = config & this.selectMask;
    return this.extraRegisters.find(({ selectConfig }) => selectConfig === select);
  }
}
