// The part of a pmudb database that the encoder reads. Enumerations are plain strings, so that a
// database imported as a JSON module fits as well as a generated package does.

/** Field names to hexadecimal values. A field that is left out is zero. */
export type FieldValues = Readonly<Record<string, string | undefined>>;

export interface EncodingData {
  readonly fields: FieldValues;
  readonly extra?: { readonly address?: string; readonly value?: string };
}

export interface EventData extends EncodingData {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly alternatives?: readonly EncodingData[];
  readonly group?: string;
  readonly maskKind?: string;
  readonly needs?: readonly string[];
  readonly filters?: readonly string[];
  readonly counters?: readonly string[];
  readonly precise?: string;
  readonly preciseCounters?: readonly string[];
  readonly deprecated?: boolean;
  readonly errata?: readonly string[];
  readonly standing?: string;
}

export interface LayoutData {
  readonly format: FieldValues;
  readonly control?: {
    readonly always?: string;
    readonly user?: string;
    readonly kernel?: string;
    readonly noUser?: string;
    readonly noKernel?: string;
    readonly guestOnly?: string;
    readonly hostOnly?: string;
  };
  readonly counterLimits?: readonly {
    readonly field: string;
    readonly from: string;
    readonly to: string;
    readonly counters: readonly string[];
  }[];
  readonly extraRegisters?: readonly {
    readonly address: string;
    readonly field: string;
    readonly select?: FieldValues;
  }[];
}

export interface KeywordData {
  readonly name: string;
  readonly kind: string;
  readonly value: string;
  readonly registers?: readonly number[];
}

export interface FixedCounterData {
  readonly general?: FieldValues;
  readonly keepCode?: readonly string[];
  readonly listedAs?: FieldValues;
  readonly metrics?: FieldValues;
}

export interface RuleData {
  readonly when?: readonly string[];
  readonly unless?: readonly string[];
  readonly adds?: FieldValues;
  readonly moves?: FieldValues;
  readonly refuses?: string;
  readonly warns?: string;
  readonly counters?: readonly string[];
  readonly shares?: readonly string[];
  readonly groupNeeds?: string;
  readonly groupLimit?: number;
  readonly masksAreValues?: boolean;
  readonly isPrecise?: boolean;
  readonly spellsConfig?: boolean;
  readonly reason: string;
}

export interface PmuData {
  readonly name: string;
  readonly kind: string;
  readonly family: string;
  readonly aliases?: readonly string[];
  readonly sharedAliases?: readonly string[];
  readonly coreType?: { readonly type: string; readonly nativeModelId?: string };
  readonly match?: readonly MatchRuleData[];
  readonly layout?: LayoutData;
  readonly layoutAssumed?: boolean;
  readonly counters?: readonly string[];
  readonly fixedCounters?: {
    readonly event?: string;
    readonly modifiers?: readonly string[];
    readonly counts?: Readonly<Record<string, FixedCounterData | undefined>>;
  };
  readonly commonEvents?: Readonly<Record<string, readonly string[] | undefined>>;
  readonly eventAliases?: Readonly<Record<string, string | undefined>>;
  readonly offcore?: {
    readonly requestBits?: string;
    readonly responses?: FieldValues;
    readonly synonyms?: readonly (readonly string[])[];
  };
  readonly takesRawCodes?: boolean;
  readonly rules?: Readonly<Record<string, RuleData | undefined>>;
  readonly matrix?: readonly KeywordData[];
  readonly events: readonly EventData[];
}

export interface MatchRuleData {
  readonly kind: string;
  readonly pattern: string;
  readonly except?: readonly string[];
  readonly catchAll?: boolean;
}

/** A parsed database, or the default export of an `@pmudb/cpu-*` package. */
export interface CpuData {
  readonly schemaVersion?: number;
  readonly id: string;
  readonly aliases?: readonly string[];
  readonly pmus: readonly PmuData[];
}
