import type { Change, ChangeKind, Diff } from './change.js';

/** One change, ready to be set in any markup. */
export interface ReportLine {
  /** Its CPU and PMU, as far as they are needed to tell it from others. */
  place: string;
  /** Empty for an event. */
  subject: string;
  name: string;
  field?: string;
  values?: [old: string | null, next: string | null];
}

export interface Section {
  bump: Change['bump'];
  title: string;
  lines: ReportLine[];
}

const TITLES: Record<ChangeKind, string> = {
  removed: 'Removed',
  encoding: 'Encoding changed',
  rule: 'Rule changed',
  renamed: 'Renamed',
  match: 'Matching processors changed',
  alias: 'Aliases changed',
  added: 'Added',
  counters: 'Counters changed',
  precision: 'Precise sampling changed',
  deprecated: 'Deprecation changed',
  formula: 'Formula changed',
  errata: 'Errata changed',
  attribute: 'Attributes changed',
  description: 'Description changed',
};

const SUBJECTS: Record<Change['subject'], string> = {
  cpu: 'CPU',
  pmu: 'PMU',
  event: '',
  keyword: 'offcore keyword',
  metric: 'metric',
  profile: 'profile',
};

export const BUMP_TITLES: Record<Change['bump'], string> = {
  major: 'Breaking changes',
  minor: 'Compatible changes',
  patch: 'Text and advice',
};

export function headline({ bump, changes }: Diff): string {
  if (bump === 'none') return 'No changes.';
  const breaking = changes.filter((change) => change.bump === 'major').length;
  const count = `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}`;
  return `${count}, ${breaking || 'none'} breaking. Version bump: ${bump}.`;
}

/** Groups changes by severity and kind, in the order of the diff. */
export function sectionsOf({ changes }: Diff, nameCpus?: boolean): Section[] {
  const withCpu = nameCpus ?? new Set(changes.map(({ cpu }) => cpu)).size > 1;
  const withPmu = changes.some(({ pmu = 'cpu' }) => pmu !== 'cpu');
  const sections: Section[] = [];
  for (const change of changes) {
    const { bump, kind, subject, name, field } = change;
    if (sections.at(-1)?.bump !== bump || sections.at(-1)?.title !== TITLES[kind]) {
      sections.push({ bump, title: TITLES[kind], lines: [] });
    }
    const place = [withCpu && subject !== 'cpu' && change.cpu, withPmu && change.pmu];
    const line = { place: place.filter(Boolean).join('/'), subject: SUBJECTS[subject], name };
    const values: ReportLine['values'] = [change.old ?? null, change.new ?? null];
    // Two whole descriptions would bury the other changes; the JSON form has them.
    const terse = change.old === undefined || (kind === 'description' && subject !== 'cpu');
    sections.at(-1)?.lines.push(terse ? line : { ...line, field, values });
  }
  return sections;
}

export interface RenderOptions {
  /** Whether each line names its CPU. By default, only when several CPUs changed. */
  nameCpus?: boolean;
  /** For a part of a longer report. */
  withoutHeadline?: boolean;
}

/** Joins a line's parts. `quote` is given everything that comes from a document. */
export function lineText(line: ReportLine, quote: (text: string) => string): string {
  const { place, subject, name, field, values } = line;
  const item = [place && `${quote(place)}:`, subject, quote(name)].filter(Boolean).join(' ');
  if (!values) return item;
  const [old, next] = values.map((value) => (value === null ? 'none' : quote(value)));
  if (field !== undefined && values.includes('true') && values.includes(null)) {
    return `${item}: ${values[1] === null ? 'no longer' : 'now'} ${quote(field)}`;
  }
  if (field === undefined && values[1] === name) return `${item}, was ${old}`;
  return `${item}: ${field === undefined ? '' : `${quote(field)} `}${old} → ${next}`;
}
