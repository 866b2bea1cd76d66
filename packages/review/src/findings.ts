import type { Claims, Descriptions, EventClaim } from '@pmudb/model';

/** What a finding's place is likely to print. */
export interface Clues {
  name?: string;
  /** Titles, descriptions and quotations. */
  phrases: string[];
  code?: string;
  mask?: string;
}

/** One thing that was read, doubted or left unread. */
export interface Finding {
  id: string;
  kind: 'read' | 'warning' | 'unread';
  label: string;
  /** The numbers, which stand beside the document. */
  values: string;
  /** All the rest, which a click shows. */
  details: string;
  /** What the summary lists it under: its section, or the code of its diagnostic. */
  group?: string;
  locator: string;
  clues: Clues;
}

function textOf(descriptions: Descriptions = {}): string {
  const { long, brief } = descriptions.en ?? Object.values(descriptions)[0] ?? {};
  return long ?? brief ?? '';
}

function detailsOf(facts: object, descriptions?: Descriptions): string {
  const lines = Object.entries(facts).flatMap(([key, value]) => {
    if (value === undefined || ['locator', 'page', 'exhaustive'].includes(key)) return [];
    return `${key}: ${typeof value === 'string' ? value : JSON.stringify(value).replaceAll('"', '')}`;
  });
  return [textOf(descriptions), ...lines].filter(Boolean).join('\n');
}

function ofEvent({ name, fields, descriptions, ...facts }: EventClaim): Omit<Finding, 'id'> {
  const { title, extra, alternatives = [], needs, pmu, section, locator } = facts;
  const { event, umask, ...others } = fields;
  const values = [
    Object.keys(fields).length === 0 && 'no code',
    event && `event=${event}`,
    umask && `umask=${umask}`,
    ...Object.entries(others).map(([field, value]) => value !== '0x0' && `${field}=${value}`),
    extra && (extra.value ? `extra=${extra.value}` : 'needs extra'),
    alternatives.length > 0 && `or ${alternatives.length} more`,
    needs && `needs ${needs.join(', ')}`,
    pmu && `on ${pmu}`,
  ];
  return {
    kind: 'read',
    label: name ?? title ?? '(no name)',
    values: values.filter(Boolean).join(' '),
    details: detailsOf(facts, descriptions),
    group: section,
    locator,
    clues: {
      name: name ?? undefined,
      phrases: [title ?? '', textOf(descriptions)],
      code: event,
      mask: umask,
    },
  };
}

function ofRemark(
  kind: Finding['kind'],
  message: string,
  locator: string = '',
  group?: string,
): Omit<Finding, 'id'> {
  const quoted = [...message.matchAll(/"([^"=]+)[^"]*"/g)].map(([, text = '']) => text);
  const name = /\b[A-Za-z]\w*[_.]\w[\w.]*\w/.exec(message)?.[0];
  return {
    kind,
    label: message,
    values: '',
    details: '',
    group,
    locator,
    clues: { name, phrases: [message, ...quoted] },
  };
}

/** Everything in the claims that has a place, in the order of the claims. */
export function findingsOf({
  events,
  metrics,
  matrix,
  profiles,
  unread,
  diagnostics,
}: Claims): Finding[] {
  const others = [
    ...metrics.map((metric) => ({ ...metric, values: `= ${metric.formula}` })),
    ...matrix.map((keyword) => ({ ...keyword, values: `offcore ${keyword.value ?? 'keyword'}` })),
    ...profiles.map((profile) => ({
      ...profile,
      section: undefined,
      descriptions: undefined,
      values: 'profile',
    })),
  ].map(({ name, values, descriptions, ...facts }): Omit<Finding, 'id'> => ({
    kind: 'read',
    label: name,
    values,
    details: detailsOf(facts, descriptions),
    group: facts.section,
    locator: facts.locator,
    clues: { name, phrases: [name, values] },
  }));
  const codes = new Map(diagnostics.map(({ message, code }) => [message, code]));
  const warnings = diagnostics.filter((each) => each.severity === 'warning' && !each.unread);
  return [
    ...events.map(ofEvent),
    ...others,
    ...warnings.map(({ message, locator, code }) => ofRemark('warning', message, locator, code)),
    ...unread.map(({ reason, locator }) => ofRemark('unread', reason, locator, codes.get(reason))),
  ].map((finding, at) => ({ ...finding, id: `f${at}` }));
}

/** A locator's file, and its line or page. */
export function placeOf({ locator }: Finding): { path: string; number?: number } {
  const [, path = locator, number] = /^(.*)(?::|#page=)(\d+)$/s.exec(locator) ?? [];
  return { path, ...(number && { number: Number(number) }) };
}
