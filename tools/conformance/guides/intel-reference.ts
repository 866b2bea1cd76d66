import type { ReferenceEvent } from './guide.js';
import { corpusText } from './records.js';

const KEYS = {
  event: 'EventCode',
  umask: 'UMask',
  cmask: 'CounterMask',
  inv: 'Invert',
  edge: 'EdgeDetect',
  any: 'AnyThread',
  extra: 'MSRValue',
};

/** Reads a file of intel-perfmon directly, so that no scraper of ours stands on both sides. */
export function intelEvents(path: string, more: Record<string, string> = {}): ReferenceEvent[] {
  const { Events: events } = JSON.parse(corpusText(`intel-perfmon/${path}`)) as {
    Events: Record<string, string | undefined>[];
  };
  return events.map((event) => ({
    name: event.EventName ?? '',
    fields: Object.fromEntries(
      Object.entries({ ...KEYS, ...more }).flatMap(([field, key]) => {
        // Older files number fixed counters' pseudo-codes in their own way.
        const isPseudo =
          /^Fixed/.test(event.Counter ?? '') && (field === 'event' || field === 'umask');
        const first = event[key]?.split(',')[0]?.trim();
        return first && !isPseudo ? [[field, BigInt(first)]] : [];
      }),
    ),
  }));
}
