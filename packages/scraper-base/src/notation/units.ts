import type { Name } from '@pmudb/model';

/** Units whose PMU is not "uncore_" and the unit. */
const PMU_OF_UNIT: ReadonlyMap<string, Name> = new Map([
  ['cbo', 'uncore_cbox'],
  ['sbo', 'uncore_sbox'],
  ['qpi ll', 'uncore_qpi'],
  ['upi ll', 'uncore_upi'],
  ['imph-u', 'uncore_arb'],
  ['l3pmc', 'amd_l3'],
  ['l2ipmc', 'amd_l2'],
  ['nbpmc', 'amd_nb'],
  ['dfpmc', 'amd_df'],
  ['umcpmc', 'amd_umc'],
  ['cpu-m-cf', 'cpum_cf'],
  ['cpu-m-sf', 'cpum_sf'],
  ['pai-crypto', 'pai_crypto'],
  ['pai-ext', 'pai_ext'],
]);

/** With a comma, as in `mac_iod,mac`, a unit is perf's pattern for the names of numbered devices. */
const ALREADY_A_PMU =
  /^(?:uncore|software|tool)$|^(?:cpum?|uncore|amd|arm|hisi|ali|pai|imx\d+)_|^\w+,\w+$/;

/** Linux's name for the PMU of a vendor's unit or box; none for the only core PMU. */
export function pmuOfUnit(unit: string): Name | undefined {
  const name = unit.toLowerCase();
  if (/^(?:|cpu|core|default_core)$/.test(name)) return undefined;
  const plain = name.replace(/[^!-~]+/g, '_');
  return PMU_OF_UNIT.get(name) ?? (ALREADY_A_PMU.test(name) ? plain : `uncore_${plain}`);
}

/** Intel's client and Nehalem uncore events show their unit only in their names. */
export function pmuOfName(name: string): Name | undefined {
  const [isUncore, unit] = /^UNC_(?:(CBO|ARB)_)?/.exec(name) ?? [];
  return isUncore && pmuOfUnit(unit ?? 'uncore');
}
