// Format 1 left these facts to the encoder, by family. Later databases carry their own, from
// sources/pmus, so this table is frozen: it says what a stored database meant.
import type { PmuData } from './cpu.js';

/** By family, then by what they stand for. */
const COMMON_NAMES = {
  'intel-core': {
    '0x3c': ['CYCLES', 'CPU_CYCLES', 'UNHALTED_CYCLES', 'UNHALTED_CORE_CYCLES'],
    '0xc0': ['INSTRUCTIONS', 'INSTRUCTION_RETIRED', 'INSTRUCTIONS_RETIRED'],
    '0x300': ['REF_CYCLES', 'UNHALTED_REFERENCE_CYCLES'],
    '0x13c': ['BUS_CYCLES'],
    '0x4f2e': [
      'CACHE_REFERENCES',
      'LLC_REFERENCE',
      'LLC_REFERENCES',
      'LAST_LEVEL_CACHE_REFERENCES',
    ],
    '0x412e': ['CACHE_MISSES', 'LLC_MISSES', 'LAST_LEVEL_CACHE_MISSES'],
    '0xc4': ['BRANCHES', 'BRANCH_INSTRUCTIONS', 'BRANCH_INSTRUCTION_RETIRED'],
    'BR_INST_RETIRED.ALL_BRANCHES 0xc4': ['BRANCH_INSTRUCTIONS_RETIRED'],
    '0xc5': [
      'BRANCH_MISSES',
      'BRANCH_MISPREDICTS',
      'BRANCH_MISSES_RETIRED',
      'MISPREDICTED_BRANCH_RETIRED',
    ],
    'TOPDOWN.SLOTS': ['SLOTS'],
  },
  'amd-core': {
    '0x76': ['CYCLES', 'CPU_CYCLES', 'UNHALTED_CYCLES', 'CPU_CLK_UNHALTED', 'CYCLES_NOT_IN_HALT'],
    '0xc0': ['INSTRUCTIONS', 'RETIRED_INSTRUCTIONS'],
    '0xc2': ['BRANCHES', 'BRANCH_INSTRUCTIONS', 'RETIRED_BRANCH_INSTRUCTIONS'],
    '0xc3': [
      'BRANCH_MISSES',
      'BRANCH_MISPREDICTS',
      'RETIRED_MISPREDICTED_BRANCH_INSTRUCTIONS',
      'RETIRED_BRANCH_INSTRUCTIONS_MISPREDICTED',
    ],
  },
  arm: {
    '0x11': ['CYCLES', 'CPU_CYCLES'],
    '0x8': ['INSTRUCTIONS'],
    '0x10': ['BRANCH_MISSES'],
    '0x4': ['CACHE_REFERENCES'],
    '0x3': ['CACHE_MISSES'],
  },
  power: { PM_CYC: ['CYCLES', 'CPU_CYCLES'], PM_INST_CMPL: ['INSTRUCTIONS'] },
  s390: { '0x0': ['CYCLES', 'CPU_CYCLES'], '0x1': ['INSTRUCTIONS'] },
  itanium: { CPU_CYCLES: ['CYCLES'], IA64_INST_RETIRED: ['INSTRUCTIONS'] },
} as const;

type Members<Table> = Table extends unknown ? Table[keyof Table] : never;

/** In capitals, and with underscores for hyphens. */
export type CommonName = Members<Members<typeof COMMON_NAMES>>[number];

const RAW_FAMILIES = ['arm', 'power', 'riscv', 'itanium'];
const SLOT_SHARES =
  'retiring bad-spec fe-bound be-bound heavy-ops br-mispredict fetch-lat mem-bound';

const INTEL_CORE = {
  sharedAliases: ['ix86arch'],
  eventAliases: {
    FP_ARITH: 'FP_ARITH_INST_RETIRED',
    SW_PREFETCH: 'SW_PREFETCH_ACCESS',
    L3_LAT_CACHE: 'LONGEST_LAT_CACHE',
  },
  fixedCounters: {
    event: '0x0',
    modifiers: ['any'],
    counts: {
      fixed0: { general: { event: '0xc0', umask: '0x0' }, keepCode: ['PREC_DIST'] },
      fixed1: { general: { event: '0x3c', umask: '0x0' } },
      fixed3: {
        metrics: Object.fromEntries(
          SLOT_SHARES.split(' ').map((name, index) => [`topdown-${name}`, `0x8${index}`]),
        ),
      },
      fixed4: { general: { event: '0x73', umask: '0x0' } },
      fixed5: { general: { event: '0x9c', umask: '0x1' } },
      fixed6: { general: { event: '0xc2', umask: '0x2' } },
    },
  },
};

const IBS_ONLY = {
  when: ['precise'],
  unless: ['config=0x76,0xc1'],
  refuses: 'not-precise',
  reason: 'only cycles and retired operations can be sampled precisely',
};

const SYNONYMS = [
  ['DMND_', 'DEMAND_'],
  ['PF_L3_', 'PF_LLC_'],
  ...['DEMAND', 'PF', 'PF_LLC'].map((request) => [`${request}_IFETCH`, `${request}_CODE_RD`]),
  ['PF_L2_', 'PF_'],
  ['WB', 'COREWB'],
  ['ALL_REQUESTS', 'ANY_REQUEST'],
];
const NARROW_RESPONSES = {
  ANY_RESPONSE: '0xff00',
  UNCORE_HIT: '0x100',
  OTHER_CORE_HIT_SNP: '0x200',
  OTHER_CORE_HITM: '0x400',
  REMOTE_CACHE_FWD: '0x1000',
  NON_DRAM: '0x8000',
};

/** The cores whose latency event is 0xb have an offcore register of 16 bits. */
function offcoreOf({ layout }: PmuData): PmuData['offcore'] {
  const reads = (event: string): boolean =>
    layout?.extraRegisters?.some(({ select }) => select?.event === event) ?? false;
  if (reads('0xb')) return { requestBits: '0xff', responses: NARROW_RESPONSES, synonyms: SYNONYMS };
  const responses = reads('0xb7') ? { ANY_RESPONSE: '0x10000' } : undefined;
  return { requestBits: '0xffff', responses, synonyms: SYNONYMS };
}

export function upgradeFormat1<Pmu extends PmuData>(pmu: Pmu): Pmu {
  if (pmu.kind !== 'core') return pmu;
  const [, meanings = {}] = Object.entries(COMMON_NAMES).find(([key]) => key === pmu.family) ?? [];
  const commonEvents = Object.entries<readonly string[]>(meanings).flatMap(([meaning, names]) =>
    names.map((name) => [name, meaning.split(' ')]),
  );
  return {
    commonEvents: Object.fromEntries(commonEvents),
    ...(pmu.family === 'amd-core' && { rules: { ibs: IBS_ONLY } }),
    ...(RAW_FAMILIES.includes(pmu.family) && { takesRawCodes: true }),
    ...(pmu.family === 'intel-core' && { ...INTEL_CORE, offcore: offcoreOf(pmu) }),
    ...pmu,
  };
}
