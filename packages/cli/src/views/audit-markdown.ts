import {
  codeSpan as code,
  escapeMarkdown as text,
  markdownTable as table,
  type SourceRef,
} from '@pmudb/model';
import type { Audit, AuditedConflict, SharedEncoding } from '@pmudb/reconcile';
import { auditSummary } from './audit-text.js';
import { spellEncoding } from './prose.js';

function conflictRow({ pmu, name, field, chosen, reason, claims }: AuditedConflict): string[] {
  const said = claims.map(
    ({ value, source, locator, name }) =>
      `${code(value)} ${text(source)}, ${code(locator)}${name ? ` as ${code(name)}` : ''}`,
  );
  return [
    code(name),
    text(pmu),
    code(field),
    said.join('<br>'),
    `${code(chosen)}; ${text(reason)}`,
  ];
}

function sharedRow(shared: SharedEncoding): string[] {
  const names = shared.names.map(({ name, locator }) => `${code(name)}, ${code(locator)}`);
  return [code(spellEncoding(shared)), text(shared.pmu), text(shared.source), names.join('<br>')];
}

function sourceRow({ id, title, url, revision }: SourceRef): string[] {
  return [text(id), text(title), code(url), code(revision)];
}

/** For a bug report: it names each source's revision, so that it stands on its own. */
export function auditMarkdown(audit: Audit): string {
  const cited = new Map<string, SourceRef>();
  const sections = [...audit.sources].flatMap(([id, sources]) => {
    const conflicts = audit.conflicts.filter(({ cpu }) => cpu === id);
    const shared = audit.sharedEncodings.filter(({ cpu, reason }) => cpu === id && !reason);
    const speakers = new Set(
      [...conflicts.flatMap(({ claims }) => claims), ...shared].map(({ source }) => source),
    );
    for (const source of sources) if (speakers.has(source.id)) cited.set(source.id, source);
    if (speakers.size === 0) return [];
    return [
      `### ${text(id)}`,
      table(['Event', 'PMU', 'Field', 'Claims', 'Taken'], conflicts.map(conflictRow)),
      table(['Shared encoding', 'PMU', 'Source', 'Names'], shared.map(sharedRow)),
    ];
  });
  const sources = table(
    ['Source', 'Title', 'Address', 'Revision'],
    [...cited.values()].map(sourceRow),
  );
  return [
    '## Performance events on which sources disagree',
    `${auditSummary(audit)}.`,
    ...sections,
    ...(sources ? ['### Sources', sources] : []),
  ]
    .filter(Boolean)
    .join('\n\n');
}
