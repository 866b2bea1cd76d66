import { toHex } from '@pmudb/model';
import { quote } from '../report.js';
import type { PartlyReadEvent } from './keys.js';
import { hexOf, isBlank } from './values.js';

const TERM = /^([a-z][a-z0-9_]*)=(\w+)$/;
const FILTER_BITS = 32n;

/**
 * Linux's Filter holds perf terms. Intel's names registers, and FILTER_VALUE is what one of them
 * must hold. Returns what is wrong, if anything.
 */
export function applyFilter({ notes, fields, claim }: PartlyReadEvent): string | undefined {
  const { filter = '', filterValue = '' } = notes;
  if (!filter && !filterValue) return undefined;
  const parts = isBlank(filter) ? [] : filter.split(',').map((part) => part.trim());
  if (filter.includes('=')) {
    for (const part of parts) {
      const [, name, text = ''] = TERM.exec(part) ?? [];
      const value = hexOf(text);
      if (!name || !value) return `its Filter has the unreadable term ${quote(part)}`;
      fields[name] = value;
    }
  } else if (parts.some(Boolean)) claim.filters = [...new Set(parts.filter(Boolean))];

  const value = isBlank(filterValue) ? '0x0' : hexOf(filterValue);
  if (value === '0x0') return undefined;
  // The kernel takes filter registers 0 and 1 as the halves of config1.
  const register = /^filter([01])$/i.exec(filter)?.[1];
  if (!value || !register || BigInt(value) >> FILTER_BITS) {
    return `its FILTER_VALUE ${quote(filterValue)} has no known place in ${quote(filter)}`;
  }
  fields.config1 = toHex(BigInt(value) << (FILTER_BITS * BigInt(register)));
  return undefined;
}
