/* Lets POWER's drivers compile among x86's headers. */
#include <linux/perf_event.h>

#define cpu_has_feature(feature) (fact("isa") >= ISA_OF_##feature)
#define ISA_OF_CPU_FTR_ARCH_300 300
#define ISA_OF_CPU_FTR_ARCH_31 310
#define ISA_OF_CPU_FTR_PMAO_BUG 1000
#define ISA_OF_CPU_FTR_HVMODE 1000
#define CPU_FTR_ARCH_206 0
#define firmware_has_feature(feature) 1
#define cur_cpu_spec (&(struct { int cpu_user_features2; }){ 0 })
#define PPC_FEATURE2_EBB 0

#define CONFIG_PPC64 1
#define CONFIG_PPC_BOOK3S 1
#define CONFIG_PPC_BOOK3S_64 1
#include "arch/powerpc/include/asm/reg.h"
#undef mfspr
#undef mtspr
#define mtspr(number, value)
#define mfspr(number) ((number) == SPRN_PVR ? fact("pvr") : 0)

#undef perf_misc_flags
#include "arch/powerpc/include/uapi/asm/perf_event.h"
#include "arch/powerpc/include/asm/perf_event_server.h"
#undef PERF_REG_EXTENDED_MASK
#define PERF_REG_PMU_MASK_300 0
#define PERF_REG_PMU_MASK_31 0
