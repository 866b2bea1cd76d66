import type { CpuData } from './cpu.js';
import type { CommonName } from './format-1.js';

type EventOf<Cpu extends CpuData> = Cpu['pmus'][number]['events'][number];
type AliasOf<Event> = Event extends { readonly aliases?: readonly (infer Alias extends string)[] }
  ? 'aliases' extends keyof Event
    ? Alias
    : never
  : never;

/** The names of a CPU's events: literal for a generated package, `string` for parsed JSON. */
export type EventName<Cpu extends CpuData> = EventOf<Cpu>['name'] | AliasOf<EventOf<Cpu>>;

// Each check below looks one string up in a union. None multiplies names by modifiers, so the cost
// of a call does not grow with the number of events.

type Before<Text, Stop extends string> = Text extends `${infer Head}${Stop}${string}` ? Head : Text;
type Replace<Text, From extends string> = Text extends `${infer Head}${From}${infer Tail}`
  ? `${Head}_${Replace<Tail, From>}`
  : Text;
type Characters<Text> = Text extends `${infer First}${infer Rest}`
  ? First | Characters<Rest>
  : never;
type GroupOf<Name> = Name extends `${infer Group}.${string}` ? Group : never;
type Flattened<Name, Group extends string> = Name extends `${Group}.${infer Mask}`
  ? Mask | Before<Mask, '.'> | Replace<Mask, '.'>
  : never;

type IsRawCode<Word> = Word extends `R${infer Digits}`
  ? Characters<Digits> extends Characters<'0123456789ABCDEFX'>
    ? Characters<Digits> extends Characters<'ABCDEFX'>
      ? false
      : true
    : false
  : false;

type IsModifier<Word> = Word extends
  `${string}=${string}` | `0X${string}` | 'EDGE' | 'INV' | 'USR' | 'OS'
  ? true
  : Characters<Word> extends Characters<'UKPHGEIT'>
    ? true
    : false;

type IsMask<Group extends string, Word extends string, Names> = `${Group}.${Word}` extends Names
  ? true
  : `${Group}.${Word}${'_GT_4'}` extends Names
    ? true
    : `${Group}.${Word}_4` extends Names
      ? true
      : Word extends Flattened<Names, Group>
        ? true
        : false;

type IsEvent<Word extends string, Next extends string, Names> = Word extends Names
  ? true
  : Word extends `${'OFFCORE' | 'OFF_CORE'}_RESPONSE${'' | `_${number}`}` | `${string}=${string}`
    ? true
    : Word extends `${infer Group}.${infer Mask}`
      ? Mask extends `${string}LATENCY${string}`
        ? IsMask<Group, Mask, Names>
        : false
      : Word extends GroupOf<Names>
        ? IsModifier<Next> extends true
          ? true
          : IsMask<Word, Next, Names>
        : Replace<Word, '-'> extends CommonName
          ? true
          : IsRawCode<Word>;

type IsKnown<Text extends string, Names> = Text extends `${string}::${infer Rest}`
  ? IsKnown<Rest, Names>
  : Text extends `${infer Head}/${infer Terms}/${string}`
    ? Head extends Names
      ? true
      : IsKnown<Terms, Names>
    : Before<Text, ','> extends `${infer Word}:${infer Rest}`
      ? IsEvent<Word, Before<Rest, ':'>, Names>
      : IsEvent<Before<Text, ','>, 'U', Names>;

/**
 * `Text` itself if it names one of `Name` in any spelling, or is not known until run time.
 * Modifiers are checked at run time only.
 */
export type EventString<Text extends string, Name extends string> = string extends Name
  ? Text
  : Text extends unknown
    ? Record<never, never> extends Record<Text, true>
      ? Text
      : IsKnown<Uppercase<Text>, Uppercase<Name>> extends true
        ? Text
        : never
    : never;
