// Drivers of other architectures do not compile here whole, so their decisions are cut out.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** For each header, its source and the names that are defined at the top level of that. */
const EXCERPTS: Readonly<Record<string, [file: string, names: string]>> = {
  power: [
    'arch/powerpc/perf/core-book3s.c',
    `cpu_hw_events power_check_constraints check_excludes collect_events can_go_on_limited_pmc
     normal_pmc_alternative hw_perf_cache_event is_event_blacklisted power_pmu_event_init`,
  ],
  arm: [
    'drivers/perf/arm_pmuv3.c',
    `ATTR_CFG_FLD_\\w+ GEN_PMU_FORMAT_ATTR armv8_pmuv3_format_attrs armv8pmu_event_is_64bit
     armv8pmu_event_want_user_access armv8pmu_event_get_threshold armv8pmu_event_threshold_control
     armv8pmu_set_event_filter __armv8_pmuv3_map_event`,
  ],
  s390: [
    'arch/s390/kernel/perf_cpum_cf.c',
    `PERF_CPUM_CF_MAX_CTR cpumf_ctr_set cpumf_ctr_ctl cpumf_generic_events_\\w+ get_counter_set
     validate_ctr_version is_userspace_event __hw_perf_event_init cpumf_pmu_event_type
     cpumf_pmu_event_init PMU_FORMAT_ATTR`,
  ],
};

/** In the kernel's style, a definition is one line, or ends with a brace in the first column. */
const DEFINITION = /^(?:#define .*|\w.*;.*|\w[^;]*?\{\n[\s\S]*?^\}.*)$/gm;

function excerpt(source: string, file: string, names: readonly string[]): string {
  const definitions = source.replace(/\/\*[\s\S]*?\*\//g, '').match(DEFINITION) ?? [];
  const patterns = names.map(
    (name) =>
      new RegExp(
        `^(?:#define ${name}\\s|static DEFINE_PER_CPU.*${name}\\)|[^(={]*\\b${name}\\s*[({[])`,
      ),
  );
  const lost = patterns.findIndex((pattern) => !definitions.some((text) => pattern.test(text)));
  if (lost >= 0) throw new Error(`${file} no longer defines ${names[lost]}`);
  return definitions.filter((text) => patterns.some((pattern) => pattern.test(text))).join('\n');
}

export function writeExcerpts(folder: string): void {
  mkdirSync(join(folder, 'excerpts'), { recursive: true });
  for (const [header, [file, names]] of Object.entries(EXCERPTS)) {
    const text = excerpt(readFileSync(join(folder, file), 'utf8'), file, names.split(/\s+/));
    writeFileSync(join(folder, 'excerpts', `${header}.h`), `${text}\n`);
  }
}
