import type { Manifest, SourceRef } from '@pmudb/model';
import { addressOf, withoutCredentials } from '@pmudb/sources';

export function sourceRef(
  { id, title, kind, lineage = id, licence, origin }: Manifest,
  notice?: string,
): SourceRef {
  const { spdx, redistributeText } = licence;
  const url = origin && withoutCredentials(addressOf(origin));
  return {
    id,
    title,
    kind,
    lineage,
    licence: { spdx, redistributeText, ...(notice && { notice }) },
    ...(url && !url.startsWith('file:') && { url }),
    ...(origin?.revision && { revision: origin.revision }),
  };
}
