import type { Diagnostic } from '@pmudb/model';
import type { BuildReport } from '@pmudb/pipeline';
import { count } from '../terminal.js';

/** Findings that are about the project, not about a line of a document. */
const SHOWN: readonly string[] = [
  'assumed-layout',
  'unknown-layout',
  'idle-correction',
  'lapsed-correction',
  'uncorrected-copy',
];

export function tally(diagnostics: readonly Diagnostic[]): string {
  const of = (severity: Diagnostic['severity']): number =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  return `${count(of('error'), 'error')}, ${count(of('warning'), 'warning')}, ${count(of('info'), 'note')}`;
}

function missingLines({ missing, stoodIn }: BuildReport): string[] {
  if (missing.length === 0) return [];
  const leftOut = missing.map(({ manifest }) => manifest.id).filter((id) => !stoodIn.includes(id));
  const fetchable = missing.filter(({ manifest }) => manifest.origin).length;
  return [
    ...missing.flatMap(({ manifest, file }) =>
      file ? `Part of ${manifest.id} is not at hand, such as ${manifest.folder}/${file}.` : [],
    ),
    ...(stoodIn.length > 0
      ? [`The baseline (facts only) stood in for: ${stoodIn.join(', ')}.`]
      : []),
    ...(leftOut.length > 0 ? [`Not at hand, and left out: ${leftOut.join(', ')}.`] : []),
    fetchable > 0
      ? `To get the rest, run \`pmudb fetch\` (it has URLs for ${fetchable} of these ${missing.length}), or name a folder of the documents with --mirror.`
      : 'These have no URL: to get the rest, name a folder of the documents with --mirror.',
  ];
}

export function buildSummary(
  report: BuildReport,
  folder: string,
  diagnosticsFile: string,
): string[] {
  const { cpus, documents, diagnostics } = report;
  const total = (key: 'events' | 'metrics'): number => cpus.reduce((sum, cpu) => sum + cpu[key], 0);
  const rebuilt = cpus.filter((cpu) => cpu.rebuilt).length;
  return [
    `Built ${count(cpus.length, 'CPU')}, ${count(total('events'), 'event')} and ${count(total('metrics'), 'metric')} into ${folder}.`,
    `${count(rebuilt, 'CPU')} rebuilt; ${documents.parsed} of ${count(documents.read, 'document')} read anew.`,
    ...(diagnostics.length > 0
      ? [`Diagnostics: ${tally(diagnostics)}, listed in ${diagnosticsFile}.`]
      : []),
    ...diagnostics.flatMap(({ code, message }) =>
      SHOWN.includes(code) ? `Warning: ${message}.` : [],
    ),
    ...missingLines(report),
  ];
}
