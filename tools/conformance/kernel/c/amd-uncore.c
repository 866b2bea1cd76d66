/* The kernel's driver for AMD's northbridge, caches, data fabric and memory controllers. */
#include "arch/x86/events/amd/uncore.c"

static void inspect(struct perf_event *event, struct outcome *outcome)
{
	outcome->config[0] = event->hw.config;
	outcome->counters = BIT_ULL(event_to_amd_uncore_pmu(event)->num_counters) - 1;
}

void boot_amd_uncore(void)
{
	static const struct driver uncore = { inspect, .adds = 1 };

	registering = &uncore;
	amd_uncore_init();
}
