/* How the counter facility's driver takes an event, where every counter set is authorised. */
#include <linux/nospec.h>
#include <linux/perf_event.h>

static struct {
	u16 cfvn, csvn, auth_ctl, enable_ctl, act_ctl;
} cpumf_ctr_info = { 3, 0, ~0, ~0, ~0 };
#define cpum_cf_alloc(cpu) 0
#define hw_perf_event_destroy NULL
#include "excerpts/s390.h"

static void inspect(struct perf_event *event, struct outcome *outcome)
{
	outcome->config[0] = event->hw.config;
}

void boot_s390(void)
{
	static const struct driver core = { inspect };
	static struct attribute *fields[] = { &format_attr_event.attr, NULL };
	static const struct attribute_group format = { .name = "format", .attrs = fields };
	static const struct attribute_group *groups[] = { &format, NULL };
	static struct pmu pmu = { .event_init = cpumf_pmu_event_init, .attr_groups = groups };

	cpumf_ctr_info.csvn = fact("s390");
	registering = &core;
	perf_pmu_register(&pmu, "cpum_cf", -1);
}
