/* The kernel's driver for Intel's uncore, on a machine that has every unit that it looks for. */
#include "arch/x86/events/intel/uncore.c"

#define BOXES 2

extern u64 model_registers[];
unsigned int __num_cores_per_package = BOXES, __max_logical_packages = 1, __max_dies_per_package = 1;

struct pci_dev *pci_get_device(unsigned int vendor, unsigned int id, struct pci_dev *previous)
{
	static struct pci_sysdata system;
	static struct pci_bus bus = { .sysdata = &system };
	static struct pci_dev device = { .bus = &bus };

	return previous ? NULL : &device;
}

int pci_read_config_dword(const struct pci_dev *device, int place, u32 *value)
{
	/* Where it is a mask of boxes, there are eight. */
	*value = 0xff;
	return 0;
}

static void inspect(struct perf_event *event, struct outcome *outcome)
{
	struct intel_uncore_box *box = uncore_event_to_box(event);
	struct hw_perf_event *hw = &event->hw;
	u64 counters;

	outcome->config[0] = hw->config;
	if (uncore_pmc_freerunning(hw->idx)) {
		outcome->traits |= FREE_RUNNING;
		return;
	}
	/* A driver writes the filter registers only for an event that has claimed them. */
	if (hw->extra_reg.idx != EXTRA_REG_NONE) {
		outcome->config[1] = hw->extra_reg.config;
		outcome->config[2] = hw->branch_reg.config;
	}
	counters = uncore_get_event_constraint(box, event)->idxmsk64;
	uncore_put_event_constraint(box, event);
	if (counters == BIT_ULL(UNCORE_PMC_IDX_FIXED))
		outcome->traits |= UNCORE_FIXED;
	else
		outcome->counters = counters & box->pmu->type->unconstrainted.idxmsk64;
}

/* Does for each box what finding its device, or bringing a CPU online, would do. */
static void attach_boxes(struct intel_uncore_type **types)
{
	for (; *types; types++) {
		for (int index = 0; index < (*types)->num_boxes; index++) {
			struct intel_uncore_pmu *pmu = &(*types)->pmus[index];
			struct intel_uncore_box *box = uncore_alloc_box(*types, 0);

			box->pmu = pmu;
			box->cpu = box->dieid = pmu->func_id = 0;
			pmu->boxes[0] = box;
			if (pmu->registered)
				continue;
			/* There is one PCI device here, so the boxes cannot be numbered by their slots. */
			(*types)->boxes = NULL;
			uncore_pmu_register(pmu);
		}
	}
}

void boot_intel_uncore(void)
{
	static const struct driver uncore = { inspect };
	const int cache_boxes_register = 0x396;

	registering = &uncore;
	model_registers[cache_boxes_register] = BOXES;
	if (!x86_match_cpu(intel_uncore_match) || intel_uncore_init())
		return;
	attach_boxes(uncore_msr_uncores);
	attach_boxes(uncore_pci_uncores);
	attach_boxes(uncore_mmio_uncores);
}
