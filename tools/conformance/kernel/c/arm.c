/* How Arm's PMUv3 driver picks the event and the modes, in a kernel that runs at EL2. */
#include <linux/bitfield.h>
#include <linux/perf_event.h>
#define CONFIG_ARM_PMU 1
#include <linux/perf/arm_pmu.h>
#include <linux/perf/arm_pmuv3.h>

#define is_kernel_in_hyp_mode() 1
#define threshold_max(pmu) 0
#define armv8pmu_has_long_event(pmu) 1
#define __armv8_pmuv3_map_event_id(pmu, event) (-ENOENT)
#define armpmu_map_event(event, generic, cache, mask) ((event)->attr.config & (mask))
#include "excerpts/arm.h"

static int event_init(struct perf_event *event)
{
	int code = __armv8_pmuv3_map_event(event, NULL, NULL);
	int error = code < 0 ? code : armv8pmu_set_event_filter(&event->hw, &event->attr);

	event->hw.config_base |= code;
	return error;
}

static void inspect(struct perf_event *event, struct outcome *outcome)
{
	outcome->config[0] = event->hw.config_base;
	/* The processor tells how many there are. Only cycles can have the fixed one. */
	outcome->counters = BIT_ULL(ARMV8_PMU_MAX_GENERAL_COUNTERS) - 1;
	if ((event->hw.config_base & ARMV8_PMU_EVTYPE_EVENT) == ARMV8_PMUV3_PERFCTR_CPU_CYCLES)
		outcome->counters |= BIT_ULL(32);
}

void boot_arm(void)
{
	static const struct driver core = { inspect };
	static const struct attribute_group format = { .name = "format", .attrs = armv8_pmuv3_format_attrs };
	static const struct attribute_group *groups[] = { &format, NULL };
	static struct arm_pmu arm = { .pmu = { .event_init = event_init, .attr_groups = groups } };

	registering = &core;
	perf_pmu_register(&arm.pmu, "armv8_pmuv3_0", PERF_TYPE_RAW);
}
