import type { CpuClaim } from '@pmudb/model';
import { textOf, type JsonObject } from '../json/json-file.js';

type Kind = Pick<CpuClaim, 'architecture' | 'family'>;

const INTEL: Kind = { architecture: 'x86', family: 'intel-core' };
const AMD: Kind = { architecture: 'x86', family: 'amd-core' };
const S390: Kind = { architecture: 's390', family: 's390' };

const FOLDERS: readonly [RegExp, Kind][] = [
  [/(?:^|\/)amd(?:zen|fam)\w+\//, AMD],
  [/(?:^|\/)powerpc\//, { architecture: 'powerpc', family: 'power' }],
  [/(?:^|\/)s390\//, S390],
  [/(?:^|\/)riscv\//, { architecture: 'riscv', family: 'riscv' }],
  [/(?:^|\/)arm64\//, { architecture: 'arm64', family: 'arm' }],
];

/** Keys for Intel's hardware. Anyone's table may have a Counter or a SampleAfterValue. */
const INTEL_KEYS = ['PEBS', 'Data_LA', 'MSRIndex', 'CounterHTOff', 'AnyThread', 'FCMask'];

function kindOfEntry(entry: JsonObject): Kind | undefined {
  if (INTEL_KEYS.some((key) => key in entry)) return INTEL;
  const unit = textOf(entry.Unit) ?? '';
  if (/^(?:L3|DF|UMC)PMC$/.test(unit)) return AMD;
  return /^(?:CPU-M|PAI)-/.test(unit) ? S390 : undefined;
}

/** Whose table it is, for when no map file says. Names are no evidence: vendors copy each other's. */
export function familyOfTable(path: string, entries: JsonObject[]): Kind {
  const kind =
    FOLDERS.find(([folder]) => folder.test(path))?.[1] ?? entries.map(kindOfEntry).find(Boolean);
  // Compat marks the devices of a system on a chip, which says nothing of its cores.
  const isDevice = entries.some((entry) => 'Compat' in entry);
  return kind && isDevice ? { architecture: kind.architecture } : (kind ?? {});
}
