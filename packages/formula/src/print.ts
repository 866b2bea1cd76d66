import { toHex } from '@pmudb/model';
import { spellCanonical } from './dialects/canonical.js';
import { spellPerf } from './dialects/perf.js';
import { PRECEDENCE, type Formula, type Reference } from './tree.js';

const CONDITIONAL = 0;
const ATOM = Infinity;

interface Style {
  spell(reference: Reference): string;
  /** perf has no <= or >=, and no plus sign in an exponent. */
  perf?: true;
}

function print(formula: Formula, style: Style, context: number): string {
  if (formula.kind === 'number') return String(formula.value).replace('e+', 'e');
  if (formula.kind !== 'operation') return style.spell(formula);
  const { operator, operands } = formula;
  const at = (index: number, precedence: number): string =>
    print(operands[index] as Formula, style, precedence);
  if (operator === 'negate') return `-${at(0, ATOM)}`;
  if (operator === 'if') {
    const text = `${at(1, 1)} if ${at(0, 1)} else ${at(2, CONDITIONAL)}`;
    return context > CONDITIONAL ? `(${text})` : text;
  }
  const precedence = PRECEDENCE.get(operator);
  if (precedence === undefined) {
    if (operator === 'strcmp_cpuid_str' && operands[0]?.kind === 'number') {
      const { value } = operands[0];
      if (Number.isSafeInteger(value)) return `${operator}(${toHex(value)})`;
    }
    return `${operator}(${operands.map((_, index) => at(index, 1)).join(', ')})`;
  }
  const [left, right] = [at(0, precedence), at(1, precedence + 1)];
  if (style.perf && (operator === '<=' || operator === '>=')) {
    return `(1 - (${left} ${operator === '<=' ? '>' : '<'} ${right}))`;
  }
  return context > precedence ? `(${left} ${operator} ${right})` : `${left} ${operator} ${right}`;
}

/** The canonical form, which parses to the same tree, or a MetricExpr for Linux's perf. */
export function printFormula(
  formula: Formula,
  dialect: 'canonical' | 'perf' = 'canonical',
): string {
  const style: Style =
    dialect === 'perf' ? { spell: spellPerf, perf: true } : { spell: spellCanonical };
  return print(formula, style, CONDITIONAL);
}
