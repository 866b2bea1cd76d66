import { findCpus } from '@pmudb/encoder';
import type { DatabaseOptions } from '../databases.js';
import { databaseFolder } from '../project.js';
import { findDatabase, survey, type Found } from './find.js';
import { LazyEncoder } from './lazy-encoder.js';

/** Picks each event's encoder: by `--cpu`, or else by a prefix such as `spr::`, or else the host's. */
export class EventEncoders {
  private readonly folder: string;
  private readonly encoders = new Map<string | undefined, LazyEncoder>();
  private found: Found[] | undefined;

  constructor(private readonly options: DatabaseOptions) {
    this.folder = databaseFolder(options.db);
    if (options.cpu !== undefined) this.encoderOf(options.cpu);
  }

  for(input: string): LazyEncoder {
    return this.encoderOf(this.options.cpu ?? this.cpuNamedBy(input));
  }

  private cpuNamedBy(input: string): string | undefined {
    const prefix = /^([^:]+)::/.exec(input)?.[1];
    if (prefix === undefined) return undefined;
    this.found ??= survey(this.folder).found;
    return findCpus(this.found, prefix).length > 0 ? prefix : undefined;
  }

  private encoderOf(cpu: string | undefined): LazyEncoder {
    const encoder = this.encoders.get(cpu) ?? new LazyEncoder(findDatabase(this.folder, cpu), cpu);
    this.encoders.set(cpu, encoder);
    return encoder;
  }
}
