// Most entries of an event's `needs` are fields. These two kinds are not, and no user can supply them.
const KEY = 'key:';
const FAULT = 'fault:';

/** A key or column of a source that was not understood, and that may hold bits. */
export function needOfKey(key: string): string {
  return KEY + key;
}

/** An encoding that is known to be wrong, where the right one is not known. */
export function needOfFault(reason: string): string {
  return FAULT + reason;
}

export function isObstacle(need: string): boolean {
  return need.startsWith(KEY) || need.startsWith(FAULT);
}

export function obstaclesOf({ needs = [] }: { needs?: readonly string[] }): string[] {
  return needs.filter(isObstacle);
}

/** Why an event with these needs cannot be encoded, whatever the user adds. */
export function whyRefused(needs: readonly string[] = []): string | undefined {
  const fault = needs.find((need) => need.startsWith(FAULT));
  if (fault) return `its source is wrong: ${fault.slice(FAULT.length)}`;
  const keys = [...new Set(obstaclesOf({ needs }))].map((need) =>
    JSON.stringify(need.slice(KEY.length)),
  );
  if (keys.length === 0) return undefined;
  return `its source has the unknown key ${keys.join(' and ')}, which may hold bits of its encoding`;
}

/** Why an event with these needs cannot go into a table of ready encodings. */
export function whyIncomplete(needs: readonly string[]): string {
  return whyRefused(needs) ?? `it needs a ${needs.join(' and a ')}`;
}
