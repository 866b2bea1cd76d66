/* Comes before every file that is compiled with the kernel's headers. */
#include <linux/kconfig.h>
#include <linux/compiler_types.h>

/* Assembler macros take the place of the instructions that would reach the real processor. */
asm(".macro cli\n.endm\n"
    ".macro sti\n.endm\n"
    ".macro rdpmc\n xor %eax, %eax\n xor %edx, %edx\n.endm\n"
    ".macro rdmsr\n movzwl %cx, %edx\n"
    "  mov model_registers(,%rdx,8), %eax\n mov model_registers+4(,%rdx,8), %edx\n.endm\n"
    ".macro wrmsr\n push %rcx\n movzwl %cx, %ecx\n"
    "  mov %eax, model_registers(,%rcx,8)\n mov %edx, model_registers+4(,%rcx,8)\n pop %rcx\n.endm\n"
    ".macro cpuid\n mov %al, %ch\n movzwl %cx, %edx\n shl $4, %edx\n"
    "  mov cpuid_leaves(%rdx), %eax\n mov cpuid_leaves+4(%rdx), %ebx\n"
    "  mov cpuid_leaves+8(%rdx), %ecx\n mov cpuid_leaves+12(%rdx), %edx\n.endm\n");

struct perf_event;

/* What a driver made of an event. linux.ts reads these words in this order. */
struct outcome {
	long long error;
	unsigned long long config[3];
	/* A bit for each general counter, and from bit 32 for each fixed one. */
	unsigned long long counters;
	unsigned long long traits;
};

enum trait { FREE_RUNNING = 1, ONLY_PRECISE = 2, FORWARDED = 4, UNCORE_FIXED = 8 };

/* How to look into the events of one of the kernel's drivers. */
struct driver {
	/* Called once the event has been opened and, if `adds` is set, put on a counter. */
	void (*inspect)(struct perf_event *event, struct outcome *outcome);
	/* Otherwise, the driver's check of a group at opening is the same as its scheduling. */
	int adds;
	int has_watchdog;
	/* Optional. Keeps one group from having a bearing on the next. */
	void (*reset)(void);
};

/* The PMUs that register from now on are this driver's. */
extern const struct driver *registering;

/* The value of a NAME=NUMBER argument, or 0. */
unsigned long long fact(const char *name);
void *calloc(unsigned long count, unsigned long size);
