/* POWER's own check of a group, which is all that its scheduling does. */
#include "power.h"

static struct power_pmu *ppmu;
static atomic_t num_events = ATOMIC_INIT(1);
static DEFINE_MUTEX(pmc_reserve_mutex);
#define reserve_pmc_hardware(handler) 0
#define hw_perf_event_destroy NULL
#define ebb_event_check(event) 0
#define is_ebb_event(event) 0
#define BHRB_MAX_ENTRIES 1
#include "excerpts/power.h"

int init_power8_pmu(void), init_power9_pmu(void), init_power10_pmu(void), init_power11_pmu(void);

static void inspect(struct perf_event *event, struct outcome *outcome)
{
	struct mmcr_regs registers = {};
	unsigned int counter;
	u64 code = event->hw.config;

	/* Linux may count an event by another code for the same thing, so the code is given as it came. */
	outcome->config[0] = event->attr.config;
	outcome->config[1] = event->attr.config1;
	ppmu->compute_mmcr(&code, 1, &counter, &registers, &event, ppmu->flags);
	/* A code that names no counter is given the first free one of four. */
	outcome->counters = (code >> 16 & 0xf) ? BIT(counter + 1) : 0x1e;
}

int register_power_pmu(struct power_pmu *found)
{
	static struct pmu pmu = { .event_init = power_pmu_event_init };

	ppmu = found;
	pmu.attr_groups = found->attr_groups;
	return perf_pmu_register(&pmu, "cpu", PERF_TYPE_RAW);
}

void boot_power(void)
{
	static const struct driver core = { inspect };

	registering = &core;
	if (init_power8_pmu() && init_power9_pmu() && init_power10_pmu())
		init_power11_pmu();
}
