export type { CpuData } from './cpu.js';
export { createEncoder, type Encoder, type EncoderOptions } from './encoder.js';
export { EncodeError, type EncodeErrorCode } from './errors.js';
export type { EventName, EventString } from './event-string.js';
export {
  findCpus,
  forProcessor,
  isAssumedMatch,
  matchesCpu,
  pmuOfCoreType,
  type NamedCpu,
} from './match.js';
export type {
  DecodedEvent,
  DecodedField,
  DecodedName,
  EncodedEvent,
  PerfEvent,
  Registers,
  Warning,
} from './result.js';
export { suggest } from './suggest.js';
