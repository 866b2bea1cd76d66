/** What every stand-alone header shares. The guard lets one program include several. */
export const RUNTIME: string = `#ifndef PMUDB_TYPES_1
#define PMUDB_TYPES_1

#include <stddef.h>
#include <stdint.h>

enum {
  /* The registers below are zero and must not be used: see the fields. */
  PMUDB_NOT_ENCODED = 1 << 0,
  PMUDB_PRECISE = 1 << 1,
  PMUDB_PRECISE_ONLY = 1 << 2,
  PMUDB_TAKEN_ALONE = 1 << 3,
  PMUDB_DEPRECATED = 1 << 4,
  /* Sources disagree about it. */
  PMUDB_DISPUTED = 1 << 5,
  /* The vendor's current list lacks it. */
  PMUDB_UNLISTED = 1 << 6
};

typedef struct {
  const char *name;
  /* For perf_event_attr. */
  uint64_t config, config1, config2;
  /* The event select register, counting in user and kernel mode. */
  uint64_t raw;
  /* The address of the register that takes config1, or 0. */
  uint32_t extra_register;
  uint32_t flags;
  /* Bit n is general counter n, bit 32 + n fixed counter n. 0 when no source says. */
  uint64_t counters;
  /* By their names in sysfs: "event=0x2e,umask=0x41". */
  const char *fields;
  /* UTF-8, and empty when there is none. */
  const char *description;
} pmudb_event_t;

typedef struct {
  const char *name;
  size_t event_count;
  /* In order of upper-case name. */
  const pmudb_event_t *events;
} pmudb_pmu_t;

typedef struct {
  const char *id;
  const char *name;
  size_t pmu_count;
  const pmudb_pmu_t *pmus;
} pmudb_cpu_t;

/* strcasecmp is not C99, and toupper depends on the locale. */
static inline int pmudb_compare(const char *a, const char *b) {
  for (;; a++, b++) {
    int x = *a >= 'a' && *a <= 'z' ? *a - 'a' + 'A' : *a;
    int y = *b >= 'a' && *b <= 'z' ? *b - 'a' + 'A' : *b;
    if (x != y || x == 0) return x - y;
  }
}

/* The event of that name in any letter case, or NULL. */
static inline const pmudb_event_t *pmudb_pmu_find(const pmudb_pmu_t *pmu, const char *name) {
  size_t low = 0, high = pmu->event_count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    int order = pmudb_compare(name, pmu->events[middle].name);
    if (order == 0) return &pmu->events[middle];
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return NULL;
}

/*
 * The same on the named PMU, or on any when pmu is NULL. A name that several PMUs have, as on a
 * hybrid CPU, gives NULL unless the PMU is named: their encodings can differ.
 */
static inline const pmudb_event_t *pmudb_find(const pmudb_cpu_t *cpu, const char *pmu,
                                              const char *name) {
  const pmudb_event_t *found = NULL;
  size_t index;
  for (index = 0; index < cpu->pmu_count; index++) {
    const pmudb_event_t *event;
    if (pmu && pmudb_compare(pmu, cpu->pmus[index].name) != 0) continue;
    event = pmudb_pmu_find(&cpu->pmus[index], name);
    if (event && found) return NULL;
    if (event) found = event;
  }
  return found;
}

#endif

#ifndef PMUDB_TYPES_2
#define PMUDB_TYPES_2

enum {
  /* The registers are right for the hardware, but Linux refuses or alters them. */
  PMUDB_LINUX_DIFFERS = 1 << 7,
  /* Linux counts it only beside a certain other event. */
  PMUDB_NEEDS_GROUP = 1 << 8,
  /* The registers have a value that the fields lack, such as a filter that lets all through. */
  PMUDB_DEFAULTED = 1 << 9
};

#endif
`;
