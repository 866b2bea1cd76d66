import { parseNumber } from '@pmudb/scraper-base';
import type { Programming } from './programming.js';

/** Intel's extra registers, for pages that name one and leave out its address. */
const REGISTERS: readonly [name: RegExp, addresses: bigint[]][] = [
  [/^MSR_OFFCORE_RE?SP[_ ]?0$/i, [0x1a6n]],
  [/^MSR_OFFCORE_RE?SP[_ ]?1$/i, [0x1a7n]],
  [/^MSR_OFFCORE_RE?SP[_ ]?(?:x|\[0, ?1\])$/i, [0x1a6n, 0x1a7n]],
  [/^MSR_PEBS_LD_LAT_THRESHOLD$/i, [0x3f6n]],
  [/^MSR_PEBS_FRONTEND$/i, [0x3f7n]],
];

const REQUIRED =
  /\b(?:requires|specify)\b[a-z ]{0,30} (MSR_\w{1,30}(?: ?\[0, ?1\]| [01]\b)?)(?:\.EVTSEL ?= ?(\w+)(?=\.?$|\. ))?/i;

export function addressesOf(name: string): bigint[] | undefined {
  return REGISTERS.find(([pattern]) => pattern.test(name))?.[1];
}

/** Reads "Requires MSR_OFFCORE_RESP[0,1]" and "Specify MSR_PEBS_FRONTEND.EVTSEL=11H". */
export function readNamedRegister(prose: string, into: Programming): void {
  const [, name = '', select = ''] = REQUIRED.exec(prose) ?? [];
  const addresses = addressesOf(name);
  if (!addresses || into.addresses) return;
  into.addresses = addresses;
  into.value ??= parseNumber(select);
}
