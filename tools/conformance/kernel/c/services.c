/*
 * What the drivers need from the rest of the kernel. Any other function that they call (locks,
 * timers, interrupts, the log) does nothing and returns 0: see compile.ts.
 */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void *__kmalloc_noprof(size_t size) { return calloc(1, size); }
void *__kmalloc_node_noprof(size_t size) { return calloc(1, size); }
void *__kmalloc_large_noprof(size_t size) { return calloc(1, size); }
void *__kmalloc_large_node_noprof(size_t size) { return calloc(1, size); }
void *__kmalloc_cache_noprof(void *cache, int flags, size_t size) { return calloc(1, size); }
void *__kmalloc_cache_node_noprof(void *cache, int flags, int node, size_t size) { return calloc(1, size); }
void *pcpu_alloc_noprof(size_t size) { return calloc(1, size); }
void kfree(void *memory) { free(memory); }

int sysfs_emit(char *page, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	int length = vsprintf(page, format, values);
	va_end(values);
	return length;
}

int sized_strscpy(char *to, const char *from, size_t size) { return snprintf(to, size, "%s", from); }

/* The only CPU is already online. */
int __cpuhp_setup_state(int state, const char *name, char invoke, int (*startup)(unsigned))
{
	return invoke && startup ? startup(0) : 0;
}

/* Their callers expect every other register to be kept. */
asm(".text\n.globl __sw_hweight32, __sw_hweight64\n"
    "__sw_hweight32: popcnt %edi, %eax\n ret\n"
    "__sw_hweight64: popcnt %rdi, %rax\n ret\n");

/* The interrupt controller is reached through this pointer. */
static void nothing(void) {}
void (*__SCK__apic_call_write)(void) = nothing;
