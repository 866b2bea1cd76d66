/* Linux serves a precise event on AMD with instruction-based sampling. */
#include "arch/x86/events/amd/ibs.c"

void boot_ibs(void)
{
	ibs_caps = IBS_CAPS_DEFAULT | IBS_CAPS_OPCNT;
	perf_event_ibs_init();
}
