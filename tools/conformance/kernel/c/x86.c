/* An x86 processor made from the arguments, and the kernel's driver for its cores. */
#include "arch/x86/events/core.c"

/* harness.h indexes these by a register's low 16 bits, and by a leaf's low byte and the subleaf. */
u64 model_registers[0x10000];
u32 cpuid_leaves[0x100][0x100][4];
struct cpuinfo_x86 boot_cpu_data, cpu_info;

void settle_smt(void), boot_intel_uncore(void), boot_amd_uncore(void), boot_ibs(void);

u8 get_this_hybrid_cpu_type(void) { return fact("coreType"); }

#define FEATURE(name) if (fact(#name)) set_bit(X86_FEATURE_##name, (unsigned long *)boot_cpu_data.x86_capability)

static void make_processor(void)
{
	u32 *architectural = cpuid_leaves[0xa][0], *extended = cpuid_leaves[0x23][0];
	u32 *own = cpuid_leaves[0x23][1], *amd = cpuid_leaves[0x22][0];
	union perf_capabilities capabilities = {
		.pebs_format = fact("pebsFormat"),
		.pebs_baseline = fact("pebsFormat") >= 4,
		.perf_metrics = fact("metrics"),
	};

	boot_cpu_data.x86_vendor = fact("intel") ? X86_VENDOR_INTEL : X86_VENDOR_AMD;
	boot_cpu_data.x86 = fact("family");
	boot_cpu_data.x86_model = fact("model");
	boot_cpu_data.x86_stepping = fact("stepping");
	boot_cpu_data.microcode = ~0;
	FEATURE(APIC); FEATURE(ARCH_PERFMON); FEATURE(ARCH_PERFMON_EXT); FEATURE(PDCM); FEATURE(DTES64);
	FEATURE(PEBS); FEATURE(RTM); FEATURE(HYBRID_CPU); FEATURE(PERFCTR_CORE); FEATURE(PERFCTR_NB);
	FEATURE(PERFCTR_LLC); FEATURE(TOPOEXT); FEATURE(PERFMON_V2); FEATURE(ZEN1); FEATURE(ZEN2); FEATURE(ZEN4);

	architectural[0] = (union cpuid10_eax){ .split = { fact("version"), fact("general"), 48, 8 } }.full;
	architectural[2] = fact("fixedMask");
	architectural[3] = (union cpuid10_edx){ .split = {
		.num_counters_fixed = hweight64(fact("fixedMask")),
		.anythread_deprecated = fact("version") >= 5,
	} }.full;
	extended[0] = (union cpuid35_eax){ .split.cntr_subleaf = 1 }.full;
	extended[1] = (union cpuid35_ebx){ .split = { .umask2 = fact("version") >= 6, .eq = fact("version") >= 6 } }.full;
	own[0] = BIT(fact("general")) - 1;
	own[1] = fact("fixedMask");
	amd[1] = (union cpuid_0x80000022_ebx){ .split = {
		.num_core_pmc = fact("general"),
		.num_df_pmc = fact("fabricCounters"),
		.num_umc_pmc = fact("memoryCounters"),
	} }.full;
	/* One memory controller is active. */
	amd[2] = 1;
	model_registers[MSR_IA32_PERF_CAPABILITIES] = capabilities.capabilities;
	cpu_info = boot_cpu_data;
}

static void inspect(struct perf_event *event, struct outcome *outcome)
{
	struct cpu_hw_events *cpu = this_cpu_ptr(&cpu_hw_events);
	u64 present = hybrid(event->pmu, cntr_mask64) | hybrid(event->pmu, fixed_cntr_mask64) << INTEL_PMC_IDX_FIXED;
	int index = 0;

	while (cpu->event_list[index] != event)
		index++;
	/* Enabling the PMU would do this, and removing the event relies on it. */
	event->hw.idx = cpu->assign[index];
	outcome->config[0] = event->hw.config;
	outcome->config[1] = event->hw.extra_reg.idx == EXTRA_REG_NONE ? 0 : event->hw.extra_reg.config;
	outcome->counters = cpu->event_constraint[index]->idxmsk64 & present;
	if (event->hw.flags & (PERF_X86_EVENT_PEBS_LDLAT | PERF_X86_EVENT_PEBS_STLAT))
		outcome->traits |= ONLY_PRECISE;
}

static void reset(void)
{
	struct cpu_hw_events *cpu = this_cpu_ptr(&cpu_hw_events);

	BUG_ON(cpu->n_events);
	/* A group that did not fit gives its counter pairs back twice. */
	cpu->n_pair = 0;
}

void boot_x86(void)
{
	static const struct driver core = { inspect, .adds = 1, .has_watchdog = 1, .reset = reset };

	make_processor();
	registering = &core;
	init_hw_perf_events();
	settle_smt();
	/* As if a first event had claimed the counters and the sample buffers. */
	atomic_set(&pmc_refcount, 1);
	x86_pmu.pebs_active = x86_pmu.pebs;
	if (fact("intel")) {
		boot_intel_uncore();
	} else {
		boot_amd_uncore();
		if (fact("ibs"))
			boot_ibs();
	}
}
