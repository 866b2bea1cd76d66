import type { EncodedEvent } from '@pmudb/encoder';
import {
  holds,
  parseCondition,
  parseFieldPlace,
  RuleSet,
  type FieldPlace,
  type Request,
} from '@pmudb/encoder/internal';
import { placesOf, toHex, type Pmu } from '@pmudb/model';

function requestOf({ perf }: EncodedEvent): Request {
  const registers = [perf.config, perf.config1, perf.config2, perf.config3];
  return { registers, precise: perf.precise_ip };
}

/** What a PMU's rules ask of the other events in an event's group. */
export class GroupRules {
  private readonly places: Map<string, FieldPlace>;
  private readonly rules: RuleSet;

  constructor(pmu: Pmu) {
    this.places = placesOf(pmu.layout);
    this.rules = new RuleSet(pmu, this.places);
  }

  /** By field or place: the bits that the others must have there too, if they use it. */
  sharedBy(event: EncodedEvent): Record<string, string> | undefined {
    const request = requestOf(event);
    const values = this.rules.about(request).flatMap(({ shares = [] }) =>
      shares.flatMap((name) => {
        const place = this.places.get(name) ?? parseFieldPlace(name);
        return place
          ? [[name, toHex((request.registers[place.register] ?? 0n) & place.mask)] as const]
          : [];
      }),
    );
    return values.length > 0 ? Object.fromEntries(values) : undefined;
  }

  /** The most general counters that its group may use. */
  limitOf(event: EncodedEvent, smt: boolean): number | undefined {
    const rules = this.rules.about({ ...requestOf(event), smt });
    const limits = rules.flatMap(({ groupLimit }) => groupLimit ?? []);
    return limits.length > 0 ? Math.min(...limits) : undefined;
  }

  /** The condition that another event of its group must meet. */
  neededBy(event: EncodedEvent): string | undefined {
    return this.rules.about(requestOf(event)).find(({ groupNeeds }) => groupNeeds)?.groupNeeds;
  }

  meets(event: EncodedEvent, condition: string): boolean {
    return holds(parseCondition(condition, this.places), requestOf(event));
  }
}
