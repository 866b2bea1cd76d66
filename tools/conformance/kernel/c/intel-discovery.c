/* Newer Xeons list their own units. This one lists two boxes of every type, with the most counters. */
#define intel_uncore_has_discovery_tables read_real_tables
#include "arch/x86/events/intel/uncore_discovery.c"
#undef intel_uncore_has_discovery_tables

#define TYPES 32
#define MEMORY_CONTROLLER 6
#define CXL_CACHE_AND_MEMORY 12

bool intel_uncore_has_discovery_tables(int *ignore)
{
	for (int index = 0; index < 2 * TYPES; index++) {
		struct uncore_unit_discovery unit = { .ctl = 1 };

		unit.box_type = index / 2;
		unit.box_id = index % 2;
		unit.access_type = unit.box_type == MEMORY_CONTROLLER ? UNCORE_ACCESS_MMIO : UNCORE_ACCESS_MSR;
		unit.num_regs = unit.box_type == CXL_CACHE_AND_MEMORY ? 8 : 4;
		unit.ctl_offset = unit.ctr_offset = 1;
		if (!uncore_ignore_unit(&unit, ignore))
			uncore_insert_box_info(&unit, 0);
	}
	return true;
}
