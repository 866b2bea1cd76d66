/* The kernel is configured for one CPU, so whether that has a sibling is told here. */
#include <linux/topology.h>
#define topology_max_smt_threads() (fact("smt") ? 2 : 1)
#include "arch/x86/events/intel/core.c"

void settle_smt(void) { fixup_ht_bug(); }
