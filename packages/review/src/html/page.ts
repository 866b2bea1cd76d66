import { createHash } from 'node:crypto';
import { groupBy, type Claims } from '@pmudb/model';
import type { ShownFile } from '../document.js';
import { findingsOf, placeOf, type Finding } from '../findings.js';
import { Markup, markup, type Content } from './markup.js';
import { noteOf, type Part } from './note.js';
import { pdfParts } from './pdf-parts.js';
import { STYLES } from './styles.js';
import { barOf, counted, summaryOf } from './summary.js';
import { textParts } from './text-parts.js';

/** Parts this near to a finding stay in view: a table that was missed often adjoins one that was read. */
const CONTEXT_PARTS = 1;

export interface Review {
  name: string;
  claims: Claims;
  files: readonly ShownFile[];
  /** The bundle of `browser/main.ts`. */
  script: string;
  /** pdfjs's files, by their paths in its package. Only a PDF needs them. */
  assets: ReadonlyMap<string, Uint8Array>;
}

/** Long stretches with no finding are folded away. */
function folded(parts: readonly Part[], unit: string): Content {
  const isNear = (at: number): boolean =>
    parts
      .slice(Math.max(0, at - CONTEXT_PARTS), at + CONTEXT_PARTS + 1)
      .some(({ findings }) => findings.length > 0);
  const runs: { isOpen: boolean; own: Part[] }[] = [];
  for (const [at, part] of parts.entries()) {
    const isOpen = parts.length <= 3 || isNear(at);
    if (runs.at(-1)?.isOpen !== isOpen) runs.push({ isOpen, own: [] });
    runs.at(-1)?.own.push(part);
  }
  return runs.map(({ isOpen, own }) => {
    const shown = own.map(
      ({ id, content }) => markup`<div class="part" id="${id}">${content}</div>\n`,
    );
    if (isOpen || own.length === 1) return shown;
    const extent = unit === 'page' ? `on ${counted(own.length, unit)}` : 'here';
    return markup`<details class="fold"><summary>Nothing was read ${extent}, from ${own[0]?.title}</summary>${shown}</details>`;
  });
}

function embedded(id: string, bytes: Uint8Array): Markup {
  const data = new Markup(Buffer.from(bytes).toString('base64'));
  return markup`<script type="application/octet-stream" id="${id}">${data}</script>\n`;
}

/** One page that shows a document beside its claims, and loads nothing from anywhere. */
export function reviewPage({ name, claims, files, script, assets }: Review): string {
  const all = findingsOf(claims);
  const byPath = groupBy(all, (finding) => placeOf(finding).path);
  const hasFiles = files.length !== 1;
  const shown = files.map((file, at) => {
    const [own, id] = [byPath.get(file.path) ?? [], `file${at}`];
    const parts =
      file.kind === 'pdf' ? pdfParts(file.pages, own, id) : textParts(file.pieces, own, id);
    return { file, id, parts };
  });
  const parts = shown.flatMap((each) => each.parts);
  const placed = new Set<Finding>(parts.flatMap(({ findings }) => findings));
  const elsewhere = all.filter((finding) => !placed.has(finding));
  const findings = [...elsewhere, ...placed];
  const documents = shown.map(
    ({ file, parts: own }) =>
      markup`<section class="${file.kind}">${hasFiles && markup`<h2>${file.path}</h2>`}${folded(own, file.kind === 'pdf' ? 'page' : 'line')}</section>`,
  );
  const data = [
    ...shown.map(({ file, id }) => file.kind === 'pdf' && embedded(id, file.bytes)),
    ...[...assets].map(([path, bytes]) => embedded(path, bytes)),
  ];
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}' blob:; style-src 'unsafe-inline'; img-src data: blob:; font-src data:`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=1400">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Review of ${name}</title><link rel="icon" href="data:,"><style>${new Markup(STYLES)}</style></head>
<body>${barOf(parts, findings)}<main>${summaryOf(name, claims, findings, hasFiles)}
${elsewhere.length > 0 && markup`<section class="elsewhere"><h2>With no place below</h2>${elsewhere.map((finding) => noteOf(finding))}</section>`}
${documents}</main><aside hidden aria-live="polite"></aside>
${data}<script>${new Markup(script)}</script></body></html>
`.source;
}
