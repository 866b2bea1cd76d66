import { escapeMarkdown, type Descriptions, type Metric, type PmuEvent } from '@pmudb/model';
import { docComment, literal } from '../syntax.js';

function summary(descriptions: Descriptions = {}): string[] {
  const text = descriptions.en ?? Object.values(descriptions)[0];
  const words = text?.long ?? text?.brief;
  return words ? [escapeMarkdown(words)] : [];
}

function member(name: string, paragraphs: string[]): string {
  return `${docComment(paragraphs)}  readonly ${literal(name)}: ${literal(name)};\n`;
}

function encodingLine(pmu: string, { fields, extra, standing, errata }: PmuEvent): string {
  const terms = Object.entries(fields).map(([field, value]) => `${field}=${value}`);
  if (extra?.value) terms.push(`extra=${extra.value}`);
  const known = errata ? `; errata ${errata.join(', ')}` : '';
  return escapeMarkdown(`${pmu}: ${terms.sort().join(', ')} (${standing}${known})`);
}

/** The member for one event name, which several PMUs of a hybrid CPU may share. */
export function eventMember(name: string, uses: { pmu: string; event: PmuEvent }[]): string {
  const texts = new Set(uses.flatMap(({ event }) => summary(event.descriptions)));
  const deprecated = uses.every(({ event }) => event.deprecated) ? ['@deprecated'] : [];
  return member(name, [
    ...texts,
    ...uses.map(({ pmu, event }) => encodingLine(pmu, event)),
    ...deprecated,
  ]);
}

export function metricMember({ name, descriptions }: Metric): string {
  return member(name, summary(descriptions));
}
