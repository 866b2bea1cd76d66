/* Drives libpfm for the PMU that LIBPFM_FORCE_PMU names.
 *   driver list       each event and each of its unit masks, one string a line
 *   driver list PMU   the same for that PMU, present or not
 *   driver encode     for each line of stdin, its registers and libpfm's full string, or "-"
 *   driver time N     nanoseconds a string, in the best of N passes through the lines of stdin
 */
#include <inttypes.h>
#include <perfmon/pfmlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_CODES = 8, MAX_LINE = 4096, MAX_LINES = 100000 };

/* Returns how many registers the event has, or 0 if libpfm refuses it. */
static int encode(const char *event, uint64_t *codes, char **full)
{
	pfm_pmu_encode_arg_t arg = { .size = sizeof arg, .codes = codes, .count = MAX_CODES, .fstr = full };
	return pfm_get_os_event_encoding(event, PFM_PLM0 | PFM_PLM3, PFM_OS_NONE, &arg) ? 0 : arg.count;
}

static void list_event(int index)
{
	pfm_event_info_t event = { .size = sizeof event };
	pfm_get_event_info(index, PFM_OS_NONE, &event);
	puts(event.name);
	for (int i = 0; i < event.nattrs; i++) {
		pfm_event_attr_info_t attr = { .size = sizeof attr };
		pfm_get_event_attr_info(index, i, PFM_OS_NONE, &attr);
		if (attr.type == PFM_ATTR_UMASK)
			printf("%s:%s\n", event.name, attr.name);
	}
}

static void list(const char *name)
{
	for (int id = 0; id < PFM_PMU_MAX; id++) {
		pfm_pmu_info_t pmu = { .size = sizeof pmu };
		if (pfm_get_pmu_info(id, &pmu))
			continue;
		if (name ? strcmp(pmu.name, name) : !pmu.is_present || pmu.type != PFM_PMU_TYPE_CORE)
			continue;
		for (int index = pmu.first_event; index != -1; index = pfm_get_event_next(index))
			list_event(index);
	}
}

static int read_line(char *line)
{
	if (!fgets(line, MAX_LINE, stdin))
		return 0;
	line[strcspn(line, "\n")] = '\0';
	return 1;
}

static void encode_lines(void)
{
	char line[MAX_LINE];
	while (read_line(line)) {
		uint64_t codes[MAX_CODES];
		char *full = NULL;
		int count = encode(line, codes, &full);
		for (int i = 0; i < count; i++)
			printf("0x%" PRIx64 " ", codes[i]);
		puts(count ? full : "-");
		free(full);
	}
}

static double nanoseconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return 1e9 * now.tv_sec + now.tv_nsec;
}

static int time_lines(int passes)
{
	static char *lines[MAX_LINES];
	char line[MAX_LINE];
	uint64_t codes[MAX_CODES];
	int count = 0;
	while (count < MAX_LINES && read_line(line))
		lines[count++] = strdup(line);
	double best = 1e18;
	for (int pass = 0; pass < passes; pass++) {
		double start = nanoseconds();
		for (int i = 0; i < count; i++)
			if (!encode(lines[i], codes, NULL))
				return 1;
		double time = nanoseconds() - start;
		best = time < best ? time : best;
	}
	printf("%f\n", best / count);
	return 0;
}

int main(int argc, char **argv)
{
	if (argc < 2 || pfm_initialize() != PFM_SUCCESS)
		return 2;
	if (argc == 3 && !strcmp(argv[1], "time"))
		return time_lines(atoi(argv[2]));
	if (!strcmp(argv[1], "list"))
		list(argv[2]);
	else
		encode_lines();
	return 0;
}
