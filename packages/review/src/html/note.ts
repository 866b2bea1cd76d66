import type { Finding } from '../findings.js';
import { markup, type Markup } from './markup.js';

/** A stretch of the document: a page, or some lines. */
export interface Part {
  id: string;
  title: string;
  findings: Finding[];
  content: Markup;
}

export const KIND_LABELS: Record<Finding['kind'], string> = {
  read: 'Read',
  warning: 'Warning',
  unread: 'Not read',
};

/** The kind that needs a look first. */
export function gravestOf(findings: readonly Finding[]): Finding['kind'] | 'plain' {
  const kinds = ['unread', 'warning', 'read'] as const;
  return kinds.find((kind) => findings.some((finding) => finding.kind === kind)) ?? 'plain';
}

export function noteOf(
  { id, kind, label, values, details, locator }: Finding,
  style?: string,
): Markup {
  const text =
    kind === 'read'
      ? markup`<b>${label}</b> <code>${values}</code>`
      : markup`<span><strong>${KIND_LABELS[kind]}:</strong> ${label}</span>`;
  return markup`<div class="note ${kind}" id="${id}" tabindex="0" data-details="${[details, locator].filter(Boolean).join('\n')}"${style && markup` style="${style}"`}>${text}</div>`;
}
