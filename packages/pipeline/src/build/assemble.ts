import type { Catalog } from '@pmudb/catalog';
import {
  isMetricLibrary,
  validated,
  type Correction,
  type Database,
  type Diagnostic,
} from '@pmudb/model';
import { reconcile, type Input } from '@pmudb/reconcile';

export interface Assembled {
  database: Database;
  diagnostics: Diagnostic[];
}

/** One CPU's claims, as a validated database. */
export function assemble(
  catalog: Catalog,
  id: string,
  inputs: Input[],
  corrections: Correction[] = [],
): Assembled {
  const described = inputs.flatMap(({ claims }) => claims.cpus);
  const cpu = catalog.define(id, {
    architecture: described.find(({ architecture }) => architecture)?.architecture,
    family: [...described, ...inputs.map(({ claims }) => claims)].find(({ family }) => family)
      ?.family,
    match: described.flatMap(({ match }) => match),
  });
  const { database, diagnostics } = reconcile({ cpu, inputs, corrections });
  return { database: validated('database', database, id), diagnostics };
}

/** What a baseline keeps of an input: no notice, and no formulas but those that guides print. */
export function factsOf(input: Input): Input {
  const { source, claims } = input;
  const { spdx, redistributeText } = source.licence;
  return {
    ...input,
    source: { ...source, licence: { spdx, redistributeText } },
    claims: isMetricLibrary(source) ? { ...claims, metrics: [] } : claims,
  };
}
