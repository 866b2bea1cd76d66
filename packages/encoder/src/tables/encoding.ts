import type { EncodingData } from '../cpu.js';
import { EncodeError } from '../errors.js';
import { registerOf, registersOf, storedSetting, type Setting } from './field.js';
import type { ExtraRegister, Layout } from './layout.js';

/** One way to program an event, with its text turned into numbers. */
export interface Encoding {
  readonly settings: readonly Setting[];
  /** Its value is among the settings, unless the user has to supply it. */
  readonly extra: ExtraRegister | undefined;
  readonly config: bigint;
  /** config1 and on, as far as any is in use. */
  readonly others: readonly bigint[];
  /** The settings as perf spells them. */
  readonly terms: string;
}

function extraRegisterOf(
  layout: Layout,
  config: bigint,
  stated: EncodingData['extra'],
): ExtraRegister | undefined {
  // Lists often give the offcore event with no word of the register that it reads.
  const extra =
    stated?.address === undefined
      ? layout.extraRegisterFor(config)
      : layout.extraRegisters.find(({ address }) => address === Number(stated.address));
  if (extra || !stated) return extra;
  const message = `the database uses an extra register ${stated.address ?? 'with no address'} that its layout lacks`;
  throw new EncodeError('bad-database', message);
}

export function compileEncoding(layout: Layout, { fields, extra: stated }: EncodingData): Encoding {
  const settings = layout.settingsOf(fields);
  const config = registerOf(settings, 0);
  const extra = extraRegisterOf(layout, config, stated);
  if (extra && stated?.value !== undefined) settings.push(storedSetting(extra.field, stated.value));
  return {
    settings,
    extra,
    config,
    others: registersOf(settings).slice(1),
    terms: settings.map(({ term }) => term).join() || 'config=0',
  };
}
