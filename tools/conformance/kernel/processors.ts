// What each processor reports through CPUID and its capability registers. The kernel's source does
// not hold this, and taking it from sources/ would make those files their own witness.
import type { Facts } from './linux.js';

function intel(version: number, general: number, fixedMask: number, pebsFormat: number): Facts {
  const features = { APIC: 1, ARCH_PERFMON: 1, PDCM: 1, DTES64: 1, PEBS: 1 };
  return { intel: 1, ...features, version, general, fixedMask, pebsFormat };
}

/** With SMT off, a thread has its sibling's counters too. */
const SPLIT = { generalSmtOff: 8 };
const TSX = { RTM: 1 };
const BIG = { ...intel(5, 8, 0xf, 4), metrics: 1 };
const CORE = { HYBRID_CPU: 1, coreType: 0x40 };
const ATOM = { HYBRID_CPU: 1, coreType: 0x20 };
const OWN_LEAF = { ARCH_PERFMON_EXT: 1 };

const IBS = { APIC: 1, ibs: 1 };
const BULLDOZER = { ...IBS, TOPOEXT: 1, PERFCTR_CORE: 1, PERFCTR_NB: 1 };
const ZEN = { ...BULLDOZER, PERFCTR_LLC: 1 };
const ZEN4 = { ...ZEN, PERFMON_V2: 1, general: 6, fabricCounters: 16, memoryCounters: 4 };

/** By CPU id, with an entry for each type of core. */
const PROCESSORS: readonly [ids: RegExp, ...cores: Facts[]][] = [
  [/^core$/, { ...intel(1, 2, 0, 0), DTES64: 0 }],
  [/^core2$/, intel(2, 2, 7, 0)],
  [/^bonnell$/, intel(3, 2, 7, 0)],
  [/^(silvermont|knightslanding)$/, intel(3, 2, 7, 2)],
  [/^goldmont/, intel(4, 4, 7, 3)],
  [/^(elkhartlake|snowridgex)$/, intel(5, 4, 7, 4)],
  [/^alderlaken$/, intel(5, 6, 7, 4)],
  [/^(sierraforest|grandridge|clearwaterforest)$/, intel(5, 8, 7, 5)],
  [/^(nehalem|westmere)/, intel(3, 4, 7, 1)],
  [/^(sandybridge|jaketown|ivy)/, { ...intel(3, 4, 7, 1), ...SPLIT }],
  [/^(haswell|broadwell)/, { ...intel(3, 4, 7, 2), ...SPLIT, ...TSX }],
  [/^(skylake|cascadelake)/, { ...intel(4, 4, 7, 3), ...SPLIT, ...TSX }],
  [/^(icelake|tigerlake|rocketlake)|rapids$/, { ...BIG, ...TSX }],
  // Both types report the counters that they have in common, and Linux adds the big core's.
  [/^alderlake$/, { ...intel(5, 6, 7, 4), ...CORE }, { ...intel(5, 6, 7, 4), ...ATOM }],
  [
    /^meteorlake$/,
    { ...BIG, ...CORE, ...OWN_LEAF },
    { ...intel(5, 8, 7, 5), ...ATOM, ...OWN_LEAF },
  ],
  [
    /^(lunar|arrow|panther|nova)lake$/,
    { ...intel(6, 10, 0xf, 6), metrics: 1, ...CORE, ...OWN_LEAF },
    { ...intel(6, 8, 0x77, 6), ...ATOM, ...OWN_LEAF },
  ],
  [/^(amdk[78]|amdfam11h)$/, { APIC: 1 }],
  [/^amdfam1[024]h$/, IBS],
  [/^amdfam15h/, BULLDOZER],
  [/^amdfam16h/, { ...ZEN, PERFCTR_CORE: 0 }],
  [/^amdzen1$/, { ...ZEN, ZEN1: 1 }],
  [/^amdzen2$/, { ...ZEN, ZEN2: 1 }],
  [/^amdzen3$/, ZEN],
  [/^amdzen4$/, { ...ZEN4, ZEN4: 1 }],
  [/^amdzen5$/, ZEN4],
  [/^power8$/, { isa: 207 }],
  [/^power9$/, { isa: 300 }],
  [/^power10$/, { isa: 310 }],
  // The second version number of the counter facility.
  ...['10', '196', 'ec12', '13', '14', '15', '16', '17'].map((model, index): [RegExp, Facts] => [
    new RegExp(`^cf_z${model}$`),
    { s390: index + 1 },
  ]),
];

export function coresOf(id: string): Facts[] {
  const [, ...cores] = PROCESSORS.find(([ids]) => ids.test(id)) ?? [];
  return cores;
}
