import { EncodeError, type EncodedEvent, type Encoder } from '@pmudb/encoder';

/** Undefined if the encoder refuses the string. */
export function tryEncode(encoder: Encoder, input: string): EncodedEvent | undefined {
  try {
    return encoder.encode(input);
  } catch (error) {
    if (error instanceof EncodeError) return undefined;
    throw error;
  }
}
