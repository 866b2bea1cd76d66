import { codeOf, type Claims, type Descriptions } from '@pmudb/model';
import { columns, count } from '../terminal.js';

function descriptionOf(descriptions: Descriptions = {}): {
  description?: string;
  brief?: string;
  language?: string;
} {
  const language = descriptions.en ? 'en' : Object.keys(descriptions)[0];
  const text = language === undefined ? undefined : descriptions[language];
  return text ? { description: text.long ?? text.brief, brief: text.brief, language } : {};
}

/** The flat form of `scrape --json`. */
export function scrapedJson({ events, metrics, ...rest }: Claims): object {
  return {
    ...rest,
    events: events.map(({ name, fields, descriptions, ...facts }) => ({
      name,
      code: codeOf(fields),
      ...fields,
      ...descriptionOf(descriptions),
      ...facts,
    })),
    metrics: metrics.map(({ descriptions, ...facts }) => ({
      ...facts,
      ...descriptionOf(descriptions),
    })),
  };
}

export function scrapedLines({ events, metrics }: Claims): string[] {
  const eventRows = events.map(({ name, title, fields, extra, locator }) => {
    const set = Object.entries(fields).filter(
      ([field, value]) => field === 'event' || value !== '0x0',
    );
    const settings = [
      ...set.map((entry) => entry.join('=')),
      ...(extra?.value ? [`extra=${extra.value}`] : []),
    ];
    return [
      name ?? (title ? `"${title}"` : '(no name)'),
      settings.join(',') || '(no code)',
      locator,
    ];
  });
  return [
    ...columns(eventRows),
    ...columns(metrics.map(({ name, formula }) => [name, `= ${formula.replace(/\s+/g, ' ')}`])),
  ];
}

export function scrapedSummary({
  events,
  metrics,
  matrix,
  profiles,
  cpus,
  format,
}: Claims): string {
  const others = { metric: metrics, 'offcore keyword': matrix, profile: profiles, CPU: cpus };
  const found = Object.entries(others)
    .filter(([, list]) => list.length > 0)
    .map(([noun, list]) => count(list.length, noun));
  return `${[count(events.length, 'event'), ...found].join(', ')}; read as ${format}.`;
}
