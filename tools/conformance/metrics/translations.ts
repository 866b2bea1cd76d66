import { readdirSync } from 'node:fs';
import { parseFormula, parseIntelFormula, printFormula, type Formula } from '@pmudb/formula';
import { scrapeData } from '@pmudb/scraper-data';
import { corpusFile, corpusPath } from '@pmudb/testing';
import { corpusText } from '../guides/records.js';
import type { Translation } from './python.js';

type Aliases = { Alias: string; Name?: string; Value?: string }[];

interface IntelMetric {
  MetricName: string;
  LegacyName: string;
  Formula: string;
  Events: Aliases;
  Constants?: Aliases;
  Threshold?: { Formula?: string; ThresholdMetrics?: Aliases };
}

function filesWith(key: string, folder: string): string[] {
  return readdirSync(corpusPath(folder), { recursive: true, encoding: 'utf8' })
    .map((path) => `${folder}/${path}`)
    .filter((path) => path.endsWith('.json') && corpusText(path).includes(`"${key}"`));
}

/** Only the spelling of a lone operand is taken from our parser. */
function nameOf(operand: Formula): string | undefined {
  return 'name' in operand ? operand.name : undefined;
}

function intelOperand(
  { Events, Constants = [] }: IntelMetric,
  word: string,
): ReturnType<Translation['operand']> {
  const event = Events.find(({ Alias }) => word.replace('[0]', '') === Alias);
  const events = new Map(event && [[event.Alias, event.Name ?? '']]);
  const constant = Constants.find(({ Alias }) => Alias === word)?.Name ?? word;
  if (/^\d+$/.test(constant)) return { factor: Number(constant) };
  if (constant === 'DURATIONTIMEINMILLISECONDS') return { name: 'duration_time', factor: 1000 };
  return {
    name: nameOf(parseIntelFormula(word, { events, constants: new Map([[word, constant]]) })),
  };
}

/** Each formula and threshold of Intel's. One that the scraper lost is stored as `#lost`. */
export function intelTranslations(): Translation[] {
  return filesWith('MetricName', 'intel-perfmon').flatMap((path) => {
    const { Metrics: metrics } = JSON.parse(corpusText(path)) as { Metrics: IntelMetric[] };
    const claims = scrapeData([corpusFile(path)]).metrics;
    return metrics.flatMap((metric, index): Translation[] => {
      const { formula = '#lost', threshold = '#lost', scale = 1 } = claims[index] ?? {};
      const { Formula: limit, ThresholdMetrics: aliases = [] } = metric.Threshold ?? {};
      const title = `${path} ${metric.MetricName}`;
      const usedMetric: Translation['operand'] = (word) => {
        const alias = aliases.find(({ Alias }) => Alias === word)?.Value;
        const used =
          claims[metrics.findLastIndex(({ LegacyName }) => LegacyName === (alias ?? word))];
        // With aliases Intel compares percentages, and without them shares.
        return { name: used?.commonName ?? used?.name, factor: alias ? used?.scale : 1 };
      };
      return [
        {
          title,
          original: metric.Formula,
          stored: `${scale} * (${formula})`,
          operand: (word) => intelOperand(metric, word),
        },
        ...(limit
          ? [
              {
                title: `${title} threshold`,
                original: limit,
                stored: threshold,
                operand: usedMetric,
              },
            ]
          : []),
      ];
    });
  });
}

/** Each formula and threshold of Linux's, after it has been stored and written for perf again. */
export function linuxTranslations(): Translation[] {
  const store = (text: string): string => printFormula(parseFormula(text, 'perf'));
  return filesWith('MetricExpr', 'linux-6.12').flatMap((path) =>
    (JSON.parse(corpusText(path)) as Record<string, string>[]).flatMap((metric) =>
      [metric.MetricExpr, metric.MetricThreshold]
        .filter((text) => text !== undefined)
        .map((original) => ({
          title: `${path} ${metric.MetricName}`,
          original,
          stored: store(printFormula(parseFormula(store(original)), 'perf')),
          operand: (word: string) => ({ name: nameOf(parseFormula(word, 'perf')) }),
        })),
    ),
  );
}
