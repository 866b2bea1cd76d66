import { RuleSet } from '@pmudb/encoder/internal';
import { placesOf, registersOf, toHex, type Pmu, type PmuEvent } from '@pmudb/model';

/** perf knows none of a PMU's rules. So an event gets what they add, or else the reason to refuse it. */
export function underRules(pmu: Pmu): (event: PmuEvent) => PmuEvent | string {
  const places = placesOf(pmu.layout);
  const rules = new RuleSet(pmu, places);
  return (event) => {
    const fields = { ...event.fields };
    const about = (): ReturnType<RuleSet['about']> =>
      rules.about({ registers: registersOf(places, fields) });
    for (const [field, bits = '0x0'] of about().flatMap(({ adds = {} }) => Object.entries(adds))) {
      fields[field] = toHex(BigInt(fields[field] ?? 0) | BigInt(bits));
    }
    return about().find(({ refuses }) => refuses)?.reason ?? { ...event, fields };
  };
}
