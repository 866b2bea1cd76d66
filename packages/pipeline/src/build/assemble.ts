import type { Catalog } from '@pmudb/catalog';
import {
  filterText,
  isMetricLibrary,
  validated,
  type Claims,
  type Correction,
  type Database,
  type Diagnostic,
  type SourceRef,
} from '@pmudb/model';
import { reconcile } from '@pmudb/reconcile';

export interface SourceClaims {
  source: SourceRef;
  claims: Claims;
}

export interface Assembled {
  database: Database;
  diagnostics: Diagnostic[];
}

/** One CPU's claims, as a validated database. */
export function assemble(
  catalog: Catalog,
  id: string,
  inputs: SourceClaims[],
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

/** The same with facts only: no text, no notices, and no formulas but those that guides print. */
export function assembleBaseline(
  catalog: Catalog,
  id: string,
  inputs: SourceClaims[],
  corrections: Correction[],
): Database {
  const facts = inputs.map(({ source, claims }): SourceClaims => {
    const { spdx, redistributeText } = source.licence;
    return {
      source: { ...source, licence: { spdx, redistributeText } },
      claims: isMetricLibrary(source) ? { ...claims, metrics: [] } : claims,
    };
  });
  return filterText(assemble(catalog, id, facts, corrections).database, () => false);
}
