import { statedValue, ZERO } from '../flat-encoding.js';
import { isUsable, type PmuClaim } from '../pmu-claims/pmu-claim.js';
import { agreesAsWritten, disagreements, type Forms } from './agreement.js';

export interface ChosenEncoding extends Forms {
  /** The claim that the encoding starts from. */
  lead: PmuClaim;
  /** Those that disagree, each with the fields on which it does. */
  dissent: Map<PmuClaim, string[]>;
}

/** Where the first source contradicts itself, the entry that other sources support leads. */
function leadOf(usable: readonly PmuClaim[], first: PmuClaim): PmuClaim {
  const others = usable.filter(({ source }) => source.id !== first.source.id);
  const supported = usable.find(
    (entry) =>
      entry.source.id === first.source.id && others.some((other) => agreesAsWritten(entry, other)),
  );
  return supported ?? first;
}

/** Takes from a claim what the choice is silent on. */
function fillIn(choice: ChosenEncoding, other: PmuClaim): void {
  if (choice.exhaustive && !choice.open) return;
  const open = new Set([...(choice.open ?? []), ...(other.open ?? [])]);
  const values = { ...choice.values };
  for (const field of new Set([...open, ...Object.keys(other.values)])) {
    const [ours, theirs] = [choice.values[field], other.values[field]];
    if (statedValue(choice, field) !== undefined) open.delete(field);
    else if (choice.open?.includes(field)) {
      // To print the same part of a mask again does not make it whole.
      if (theirs === undefined || other.open?.includes(field) || theirs === (ours ?? ZERO))
        continue;
      values[field] = theirs;
      open.delete(field);
    } else if (theirs !== undefined) values[field] = ours ?? theirs;
  }
  const own = choice.alternatives.map((form) => ({ ...values, ...form }));
  choice.alternatives = own.length > 0 || choice.exhaustive ? own : other.alternatives;
  choice.values = values;
  choice.open = [...open];
  choice.exhaustive ||= other.exhaustive;
}

/**
 * Chooses each field from the first source that states it. A source fills in another's silence
 * only if it agrees on all else, so that halves of different encodings are never put together.
 */
export function chooseEncoding(pmuClaims: readonly PmuClaim[]): ChosenEncoding | undefined {
  const usable = pmuClaims.filter(isUsable);
  if (!usable[0]) return undefined;
  const lead = leadOf(usable, usable[0]);
  const { values, alternatives, exhaustive, open } = lead;
  const choice: ChosenEncoding = {
    lead,
    values,
    alternatives,
    exhaustive,
    open,
    dissent: new Map(),
  };
  if (pmuClaims.length === 1) return choice;

  for (const other of usable) {
    for (const field of other === lead ? [] : (other.corrected?.keys() ?? [])) {
      const value = statedValue(other, field);
      if (value === undefined || value === choice.values[field]) continue;
      choice.values = { ...choice.values, [field]: value };
      choice.open = choice.open?.filter((name) => name !== field);
      choice.alternatives = [];
    }
  }
  for (const other of usable) {
    if (other !== lead && agreesAsWritten(other, choice)) fillIn(choice, other);
  }
  for (const pmuClaim of pmuClaims) {
    const disputed = disagreements(pmuClaim, choice);
    if (disputed.length > 0) choice.dissent.set(pmuClaim, disputed);
  }
  return choice;
}
