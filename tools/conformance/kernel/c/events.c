/* Stands in for perf_event_open() and sysfs: keeps the PMUs, and hands them groups of events. */
#include <linux/device.h>
#include <linux/perf_event.h>

#define MAX_PMUS 1024
#define MAX_GROUP 64
#define SAMPLE_PERIOD 0x100000

int printf(const char *format, ...);
int receive(void *record, size_t size);
void reply(const void *record, size_t size);

/* linux.ts writes these words in this order. */
struct request {
	u64 pmu, config[3], flags;
};

enum flag { NO_USER = 4, NO_KERNEL = 8, NO_HV = 16, NO_HOST = 32, NO_GUEST = 64, LAST = 128, WATCHDOG = 256 };
#define PRECISE_LEVEL 3

const struct driver *registering;
static struct pmu *pmus[MAX_PMUS];
static const struct driver *drivers[MAX_PMUS];
static int pmu_count;

int perf_pmu_register(struct pmu *pmu, const char *name, int type)
{
	pmu->name = name;
	pmu->type = type < 0 ? PERF_TYPE_MAX + pmu_count : type;
	drivers[pmu_count] = registering;
	pmus[pmu_count++] = pmu;
	return 0;
}

ssize_t device_show_string(struct device *device, struct device_attribute *attribute, char *page)
{
	return sprintf(page, "%s", (char *)container_of(attribute, struct dev_ext_attribute, attr)->var);
}

static void describe_folders(struct device *device, const struct attribute_group **groups)
{
	for (; groups && *groups; groups++) {
		const struct attribute_group *group = *groups;

		if (!group->name || !group->attrs || (strcmp(group->name, "format") && strcmp(group->name, "caps")))
			continue;
		for (int index = 0; group->attrs[index]; index++) {
			struct device_attribute *file = (struct device_attribute *)group->attrs[index];
			char page[PAGE_SIZE] = "";

			if (group->is_visible && !group->is_visible(&device->kobj, &file->attr, index))
				continue;
			file->show(device, file, page);
			printf("%s %s %.*s\n", group->name, file->attr.name, (int)strcspn(page, "\n"), page);
		}
	}
}

void describe_pmus(void)
{
	for (int index = 0; index < pmu_count; index++) {
		struct device device = { .driver_data = pmus[index] };

		printf("pmu %s %d\n", pmus[index]->name, pmus[index]->type);
		describe_folders(&device, pmus[index]->attr_groups);
		describe_folders(&device, pmus[index]->attr_update);
	}
}

static void prepare(struct perf_event *event, struct perf_event *leader, const struct request *request)
{
	u64 flags = request->flags;

	memset(event, 0, sizeof(*event));
	event->pmu = pmus[request->pmu];
	event->attr = (struct perf_event_attr){
		.type = event->pmu->type,
		.config = request->config[0],
		.config1 = request->config[1],
		.config2 = request->config[2],
		.precise_ip = flags & PRECISE_LEVEL,
		/* A precise event is for sampling, and any other is taken to be for counting. */
		.sample_period = flags & PRECISE_LEVEL ? SAMPLE_PERIOD : 0,
		.exclude_user = !!(flags & NO_USER),
		.exclude_kernel = !!(flags & NO_KERNEL),
		.exclude_hv = !!(flags & NO_HV),
		.exclude_host = !!(flags & NO_HOST),
		.exclude_guest = !!(flags & NO_GUEST),
	};
	event->hw.sample_period = event->attr.sample_period;
	event->state = PERF_EVENT_STATE_INACTIVE;
	event->group_leader = leader;
	INIT_LIST_HEAD(&event->sibling_list);
}

static int open_event(struct perf_event *event, struct outcome *outcome)
{
	int error = event->pmu->event_init(event);

	/* A driver passes an event on to another PMU by changing its type. */
	for (int index = 0; error == -ENOENT && index < pmu_count; index++) {
		if (pmus[index] == event->pmu || pmus[index]->type != event->attr.type)
			continue;
		event->pmu = pmus[index];
		outcome->traits |= FORWARDED;
		error = event->pmu->event_init(event);
	}
	if (!error && (event->pmu->capabilities & PERF_PMU_CAP_NO_EXCLUDE) && event_has_any_exclude_flag(event))
		return -EINVAL;
	if (!error && is_sampling_event(event) && (event->pmu->capabilities & PERF_PMU_CAP_NO_INTERRUPT))
		return -EOPNOTSUPP;
	if (!error && event->group_leader != event) {
		list_add_tail(&event->sibling_list, &event->group_leader->sibling_list);
		event->group_leader->nr_siblings++;
	}
	return error;
}

/* Puts all of a group on the counters, or none of it. */
static int add_group(struct perf_event *events, int count)
{
	struct pmu *pmu = events->pmu;
	int added = 0;

	if (pmu->start_txn)
		pmu->start_txn(pmu, PERF_PMU_TXN_ADD);
	while (added < count && !pmu->add(&events[added], 0))
		added++;
	if (added == count && !(pmu->commit_txn && pmu->commit_txn(pmu)))
		return 0;
	while (added--)
		pmu->del(&events[added], 0);
	if (pmu->cancel_txn)
		pmu->cancel_txn(pmu);
	return -EAGAIN;
}

static void try_group(const struct request *requests, struct outcome *outcomes, int count)
{
	static struct perf_event events[MAX_GROUP], watchdog;
	const struct driver *driver = drivers[requests->pmu];
	bool watched = driver->has_watchdog && (requests->flags & WATCHDOG);
	struct outcome ignored;
	int error = 0;

	if (watched) {
		prepare(&watchdog, &watchdog, &(struct request){ requests->pmu, { PERF_COUNT_HW_CPU_CYCLES } });
		watchdog.attr.type = PERF_TYPE_HARDWARE;
		BUG_ON(open_event(&watchdog, &ignored) || add_group(&watchdog, 1));
		driver->inspect(&watchdog, &ignored);
	}
	for (int index = 0; index < count && !error; index++) {
		prepare(&events[index], events, &requests[index]);
		error = open_event(&events[index], &outcomes[index]);
	}
	if (!error && !(outcomes->traits & FORWARDED)) {
		error = driver->adds ? add_group(events, count) : 0;
		for (int index = 0; index < count && !error; index++)
			driver->inspect(&events[index], &outcomes[index]);
		for (int index = 0; index < count && !error && driver->adds; index++)
			events->pmu->del(&events[index], 0);
	}
	if (watched)
		watchdog.pmu->del(&watchdog, 0);
	if (driver->reset)
		driver->reset();
	for (int index = 0; index < count; index++)
		outcomes[index].error = -error;
}

void answer_requests(void)
{
	static struct request requests[MAX_GROUP];
	static struct outcome outcomes[MAX_GROUP];
	int count = 0;

	while (receive(&requests[count], sizeof(*requests))) {
		BUG_ON(++count == MAX_GROUP);
		if (!(requests[count - 1].flags & LAST))
			continue;
		memset(outcomes, 0, count * sizeof(*outcomes));
		try_group(requests, outcomes, count);
		reply(outcomes, count * sizeof(*outcomes));
		count = 0;
	}
}
