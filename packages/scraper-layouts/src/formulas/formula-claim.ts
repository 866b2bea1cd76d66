import { FormulaError, parseFormula, type Formula } from '@pmudb/formula';
import type { Claims, MetricClaim } from '@pmudb/model';

/** The four top-down categories, by the names that Intel's and Linux's files give them. */
const TOP_DOWN: readonly [RegExp, string][] = [
  [/^%(FE|Front_?end)_Bound$/i, 'tma_frontend_bound'],
  [/^%Bad_Speculation$/i, 'tma_bad_speculation'],
  [/^%Retiring$/i, 'tma_retiring'],
  [/^%(BE|Back_?end)_Bound$/i, 'tma_backend_bound'],
];

function hasFactorOf100(formula: Formula): boolean {
  if (formula.kind === 'number') return formula.value === 100;
  if (formula.kind !== 'operation') return false;
  if (formula.operator === '*') return formula.operands.some(hasFactorOf100);
  return formula.operator === '/' && formula.operands.slice(0, 1).some(hasFactorOf100);
}

/** A guide's formula as a claim, or as a diagnostic if it is misprinted. */
export function formulaClaim(found: Omit<MetricClaim, 'dialect'>): Partial<Claims> {
  const { name, formula, locator } = found;
  try {
    const percentage = hasFactorOf100(parseFormula(formula, 'guide'));
    const commonName = TOP_DOWN.find(([pattern]) => pattern.test(name))?.[1];
    const metric: MetricClaim = {
      ...found,
      dialect: 'guide',
      ...((percentage || name.startsWith('%')) && { unit: '%' }),
      ...(!percentage && name.startsWith('%') && { scale: 100 }),
      ...(commonName && { commonName, level: 1 }),
    };
    return { metrics: [metric] };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const message = `the formula of ${name} cannot be read: ${error.message}`;
    return {
      diagnostics: [{ severity: 'warning', code: 'unreadable-formula', message, name, locator }],
    };
  }
}
