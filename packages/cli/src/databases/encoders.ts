import { EncodeError, findCpus, matchesCpu } from '@pmudb/encoder';
import type { DatabaseOptions } from '../databases.js';
import { databaseFolder } from '../project.js';
import { findDatabase, hostCpu, survey, type Found } from './find.js';
import { hostCoreTypes } from './host.js';
import { LazyEncoder } from './lazy-encoder.js';
import { readHeader } from './read.js';

/** These say that one core type lacks the event, which leaves the others to try. */
const ABSENT = /^(unknown-(pmu|event|mask)|missing-mask)$/;

/** Picks each event's encoders: by `--cpu`, or else by a prefix such as `spr::`, or else the host's. */
export class EventEncoders {
  private readonly folder: string;
  private readonly encoders = new Map<string | undefined, LazyEncoder[]>();
  private found: Found[] | undefined;

  constructor(private readonly options: DatabaseOptions) {
    this.folder = databaseFolder(options.db);
    if (options.cpu !== undefined) this.encodersOf(options.cpu);
  }

  /** The answers of each core type that has the event. Most machines have one. */
  answers<Answer>(input: string, ask: (encoder: LazyEncoder) => Answer[]): Answer[] {
    const all = this.encodersOf(this.options.cpu ?? this.cpuNamedBy(input));
    const named = all.filter(({ corePmuName }) => corePmuName === /^[^:/]+/.exec(input)?.[0]);
    let absence: EncodeError | undefined;
    const answers = (named.length > 0 ? named : all).flatMap((encoder) => {
      try {
        return ask(encoder);
      } catch (error) {
        if (!(error instanceof EncodeError && ABSENT.test(error.code))) throw error;
        absence ??= error;
        return [];
      }
    });
    if (answers.length === 0 && absence) throw absence;
    return answers;
  }

  private cpuNamedBy(input: string): string | undefined {
    const prefix = /^([^:]+)::/.exec(input)?.[1];
    if (prefix === undefined) return undefined;
    this.found ??= survey(this.folder).found;
    const ids = this.found.filter((cpu) => findCpus([{ ...cpu, match: [] }], prefix).length > 0);
    if (ids.length < 2) return findCpus(this.found, prefix).length > 0 ? prefix : undefined;
    const meanings = ids.map(({ id, name }) => `${id} (${name})`).join(' or ');
    throw new EncodeError('ambiguous-pmu', `${prefix}:: may be ${meanings}: name one with --cpu`);
  }

  private encodersOf(cpu: string | undefined): LazyEncoder[] {
    const encoders = this.encoders.get(cpu) ?? this.create(cpu);
    this.encoders.set(cpu, encoders);
    return encoders;
  }

  /** Where a machine has several core types, a raw code would count on them all: name the PMU. */
  private create(cpu: string | undefined): LazyEncoder[] {
    const file = cpu === undefined ? undefined : findDatabase(this.folder, cpu);
    const header = file === undefined ? undefined : readHeader(file);
    const types = !header || header.architecture.startsWith('arm') ? hostCoreTypes() : [];
    const own = types.filter(({ identifier }) => !header || matchesCpu(header, identifier));
    if (types.length < 2 || own.length === 0) {
      const name = cpu ?? hostCpu();
      return [new LazyEncoder(file ?? findDatabase(this.folder, name, true), name)];
    }
    return own.map(
      ({ identifier, pmu }) =>
        new LazyEncoder(file ?? findDatabase(this.folder, identifier, true), identifier, pmu),
    );
  }
}
