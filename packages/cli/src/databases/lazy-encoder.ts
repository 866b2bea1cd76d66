import {
  createEncoder,
  EncodeError,
  forProcessor,
  type EncodedEvent,
  type Encoder,
} from '@pmudb/encoder';
import type { Database } from '@pmudb/model';
import { readCorePmus, readDatabase } from './read.js';

/** The event in `[PMU::]EVENT.MASK…`. Offcore events are left out, since they draw on one another. */
const EVENT_WORD = /^(?:\w+::)?(?!OCR\b|OFF_?CORE_RESPONSE)(\w{1,256})(?:[.,:][^/]*)?$/i;

/** One CPU's encoder, which reads no more of the database than the strings so far have needed. */
export class LazyEncoder {
  private encoder: Encoder | undefined;
  private isFirst = true;
  private isWhole = false;

  /** `cpu` is the name by which the user chose the file. */
  constructor(
    private readonly file: string,
    private readonly cpu: string,
    readonly corePmuName?: string,
  ) {}

  encodeAll(input: string): EncodedEvent[] {
    const found = this.isFirst ? this.encodeListed(input) : undefined;
    this.isFirst = false;
    return found ?? this.use((encoder) => encoder.encodeAll(input));
  }

  /** Core PMUs come first in every search, so the uncore units matter only once those fail. */
  use<Result>(job: (encoder: Encoder) => Result): Result {
    try {
      return job((this.encoder ??= this.create(readCorePmus(this.file))));
    } catch (error) {
      if (this.isWhole || !(error instanceof EncodeError)) throw error;
      this.encoder = this.create(readDatabase(this.file));
      this.isWhole = true;
      return job(this.encoder);
    }
  }

  /** Most runs are for one listed event, which needs only its own line and its siblings'. */
  private encodeListed(input: string): EncodedEvent[] | undefined {
    const word = EVENT_WORD.exec(input)?.[1]?.toUpperCase();
    if (word === undefined) return undefined;
    try {
      const database = readCorePmus(this.file, word);
      const events = this.create(database).encodeAll(input);
      const isListed = events.every(
        ({ name }) =>
          name.toUpperCase().split('.')[0] === word &&
          database.pmus.some((pmu) => pmu.events.some((event) => event.name === name)),
      );
      return isListed ? events : undefined;
    } catch (error) {
      if (error instanceof EncodeError) return undefined;
      throw error;
    }
  }

  private create(database: Database): Encoder {
    // libpfm's name for a hybrid CPU is that of one of its core types.
    const name = this.cpu.toLowerCase();
    const core = database.pmus.find(({ coreType, aliases }) => coreType && aliases?.includes(name));
    return createEncoder(forProcessor(database, this.cpu), {
      pmu: core?.name,
      corePmuName: this.corePmuName,
    });
  }
}
