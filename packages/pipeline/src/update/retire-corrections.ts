import { groupBy, type Correction } from '@pmudb/model';
import type { JsonEdit, SourceFolder } from '@pmudb/sources';
import type { Expired } from '../build/expired.js';

/** What is left of a correction. CPUs that are left with different events need one each. */
export function remainderOf(
  correction: Correction,
  retired: readonly Pick<Expired, 'cpu' | 'event'>[],
): Correction[] {
  const eventsOf = (cpu: string): string[] =>
    [correction.event]
      .flat()
      .filter((event) => !retired.some((each) => each.cpu === cpu && each.event === event));
  const groups = groupBy(correction.cpus, (cpu) => eventsOf(cpu).join('\n') || undefined);
  return [...groups].map(([events, cpus]) => ({
    ...correction,
    cpus,
    event: typeof correction.event === 'string' ? events : events.split('\n'),
  }));
}

/** Takes these events out of the project's correction files. */
export function retireCorrections(retired: readonly Expired[], sources: SourceFolder): void {
  for (const [file, inFile] of groupBy(retired, (each) => each.file)) {
    // From the end, so that no edit moves what a later one refers to.
    const edits = [...new Map(inFile.map(({ index, correction }) => [index, correction]))]
      .sort(([a], [b]) => b - a)
      .flatMap(([index, correction]): JsonEdit[] => {
        const [first, ...others] = remainderOf(
          correction,
          inFile.filter((each) => each.index === index),
        );
        return [
          { at: ['corrections', index], value: first },
          ...others
            .toReversed()
            .map((value) => ({ at: ['corrections', index + 1], value, inserts: true })),
        ];
      });
    sources.edit(file, edits);
  }
}
