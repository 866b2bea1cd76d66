import { compareText, type Descriptions, type GeneratedFile } from '@pmudb/model';

/** One object of a pmu-events file. Every value is a string there. */
export type PerfRecord = Record<string, string | undefined>;

export function descriptionKeys(descriptions: Descriptions = {}): PerfRecord {
  const { brief, long } = descriptions.en ?? Object.values(descriptions)[0] ?? {};
  return { BriefDescription: brief ?? long, PublicDescription: brief && long };
}

/** Laid out as Linux's own files are, so that a diff against them is short. */
export function recordFile(path: string, records: PerfRecord[]): GeneratedFile {
  const sorted = records.map((record) =>
    Object.fromEntries(Object.entries(record).sort(([a], [b]) => compareText(a, b))),
  );
  return { path, content: `${JSON.stringify(sorted, null, 4)}\n` };
}
