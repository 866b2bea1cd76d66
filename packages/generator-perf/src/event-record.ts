import { whyIncomplete, type Fields, type Pmu, type PmuEvent } from '@pmudb/model';
import { descriptionKeys, type PerfRecord } from './perf-record.js';
import { unitOf } from './units.js';

const HEX_KEYS: ReadonlyMap<string, string> = new Map([
  ['event', 'EventCode'],
  ['config', 'ConfigCode'],
  ['eventid', 'EventidCode'],
  ['umask', 'UMask'],
  ['ch_mask', 'PortMask'],
  ['fc_mask', 'FCMask'],
  ['type', 'NodeType'],
  ['rdwrmask', 'RdWrMask'],
  ['enallcores', 'EnAllCores'],
  ['enallslices', 'EnAllSlices'],
  ['sliceid', 'SliceId'],
  ['threadmask', 'ThreadMask'],
]);

const DECIMAL_KEYS: ReadonlyMap<string, string> = new Map([
  ['cmask', 'CounterMask'],
  ['inv', 'Invert'],
  ['edge', 'EdgeDetect'],
  ['any', 'AnyThread'],
]);

const PEBS: Readonly<Record<string, string>> = { supported: '1', required: '2' };

/** perf would program such an event as it stands, and count the wrong thing. */
export function whyLeftOut({ needs, extra }: PmuEvent): string | undefined {
  if (needs) return whyIncomplete(needs);
  if (extra?.value && !extra.address) return 'the address of its extra register is unknown';
  return undefined;
}

function fieldKeys(fields: Fields): PerfRecord {
  const record: PerfRecord = {};
  // jevents.py appends Filter to the event's terms, so it carries any field that has no key.
  const terms: string[] = [];
  for (const [field, value] of Object.entries(fields)) {
    const key = HEX_KEYS.get(field) ?? DECIMAL_KEYS.get(field);
    if (key) record[key] = HEX_KEYS.has(field) ? value : BigInt(value).toString();
    else terms.push(`${field}=${value}`);
  }
  return { ...record, Filter: terms.sort().join(',') || undefined };
}

/** Codes and registers are lists, paired by position. perf takes no list of unit masks. */
function extraKeys({ fields, extra, alternatives = [] }: PmuEvent): PerfRecord {
  // As in Linux's own tables, the user of such an event adds offcore_rsp= or ldlat=.
  if (!extra?.value) return {};
  const others = alternatives.filter(
    (other) => other.fields.umask === fields.umask && other.extra?.value === extra.value,
  );
  const encodings = [{ fields, extra }, ...others];
  return {
    EventCode: encodings.map((encoding) => encoding.fields.event).join(','),
    MSRIndex: encodings.map((encoding) => encoding.extra?.address).join(','),
    MSRValue: extra.value,
  };
}

/** Only Intel's tables have this key. In a list, fixed counters are numbered from 32. */
function counterList({ counters = [] }: PmuEvent, { family }: Pmu): string | undefined {
  const listed = counters.filter((counter) => !counter.startsWith('free'));
  if (!family.startsWith('intel-') || listed.length === 0) return undefined;
  if (listed.length === 1) return listed[0]?.replace('fixed', 'Fixed counter ');
  return listed
    .map((counter) => counter.replace(/fixed(\d+)/, (_, index) => String(32 + Number(index))))
    .join(',');
}

export function eventRecord(event: PmuEvent, pmu: Pmu): PerfRecord {
  return {
    EventName: event.name,
    ...fieldKeys(event.fields),
    ...extraKeys(event),
    ...descriptionKeys(event.descriptions),
    Counter: counterList(event, pmu),
    PEBS: event.precise && PEBS[event.precise],
    Data_LA: event.dataAddress && '1',
    Deprecated: event.deprecated && '1',
    Experimental: event.experimental && '1',
    Errata: event.errata?.join(', '),
    SampleAfterValue: event.sampleAfter?.toString(),
    ScaleUnit: event.scale,
    Unit: unitOf(pmu),
    PerPkg: pmu.family.endsWith('-uncore') ? '1' : undefined,
  };
}
