import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  FormulaError,
  operation,
  parseFormula,
  parseIntelFormula,
  printFormula,
  type Formula,
} from './index.js';

const READ = [
  ['redundant brackets', 'perf', '((A) + (B * C))', 'A + B * C'],
  ['brackets that change the order', 'perf', 'A - (B - C) / (D * E)', 'A - (B - C) / (D * E)'],
  ['numbers', 'perf', '1e3 + .5 + 2. + 1e-9 + 0x10', '1000 + 0.5 + 2 + 1e-9 + 16'],
  ['a condition', 'perf', '(A / 2 if #SMT_on else B) * 4', '(A / 2 if #smt_on else B) * 4'],
  ['terms', 'perf', 'cpu@A.B\\,inv\\,cmask\\=0x2@k', 'cpu::A.B:cmask=2:inv:k'],
  ['a term with a bare =', 'perf', 'msr@tsc\\,cpu=cpu_core@', 'msr::tsc:cpu=cpu_core'],
  ['terms on a bare event', 'perf', 'UNC_A.B@thresh\\=1@', 'UNC_A.B:thresh=1'],
  ['a raw event', 'perf', 'arb@event\\=0x81\\,umask\\=1@', 'arb::event=0x81:umask=0x1'],
  ['hyphens', 'perf', 'topdown\\-retiring-A', '"topdown-retiring" - A'],
  ['time', 'perf', 'TSC / duration_time', 'msr::tsc / #duration_time'],
  ['a run-time parameter', 'perf', 'hv@PM_A\\,chip\\=?@', 'hv::PM_A:chip=?'],
  ['a name that starts with a digit', 'perf', '4K_ALIAS / 4', '"4K_ALIAS" / 4'],
  ['a spaced name', 'guide', 'I NST.ANY / 2', '"I NST.ANY" / 2'],
  ['modifiers in a guide', 'guide', 'A_B.C:c1 + A_B.C:INV=1', 'A_B.C:cmask=1 + A_B.C:inv'],
  ['a remark', 'guide', 'A_B[user only] / C', '"A_B[user only]" / C'],
] as const;

describe('parseFormula', () => {
  test.each(READ)('reads %s', (_, dialect, text, canonical) => {
    expect(printFormula(parseFormula(text, dialect))).toBe(canonical);
  });

  test.each([
    ['nothing', '', 'found the end'],
    ['an open bracket', '(A + B', 'expected ")"'],
    ['a lost operator', 'A B', 'expected an operator but found "B" (column 3)'],
    ['a lost else', 'A if B', 'expected "else"'],
    ['code', 'process.exit(1)', '"process.exit" is not a function'],
    ['one argument too few', 'min(A)', 'expected ","'],
    ['infinity', '1e999', 'too large'],
    ['deep brackets', `${'('.repeat(5000)}A`, 'nests over'],
    ['deep signs', `${'-'.repeat(5000)}A`, 'nests over'],
    ['an endless sum', 'A+'.repeat(5000), 'operations deep'],
    ['an endless text', ' '.repeat(600_000), 'characters long'],
  ])('refuses %s', (_, text, cause) => {
    expect(() => parseFormula(text)).toThrow(cause);
  });

  test('refuses a guide that has lost a minus sign', () => {
    expect(() => parseFormula('(OPS_IN.ANY OPS_OUT.ANY) / 2', 'guide')).toThrow('no operator');
  });

  test('mutated formulas give a FormulaError, or a tree that survives printing', () => {
    const pieces = [...'()[]+-*/@\\:=,.#$"% e09_', ' if ', ' else ', 'min(', '\0', 'é'];
    const edit = fc.tuple(fc.nat(40), fc.nat(3), fc.constantFrom('', ...pieces));
    const mutated = fc.property(fc.constantFrom(...READ), fc.array(edit), (sample, edits) => {
      const text = edits.reduce<string>(
        (sofar, [at, cut, piece]) => sofar.slice(0, at) + piece + sofar.slice(at + cut),
        sample[2],
      );
      for (const dialect of ['canonical', 'perf', 'guide'] as const) {
        let tree;
        try {
          tree = parseFormula(text, dialect);
        } catch (error) {
          expect(error).toBeInstanceOf(FormulaError);
          continue;
        }
        expect(parseFormula(printFormula(tree))).toEqual(tree);
      }
    });
    fc.assert(mutated, { seed: 9, numRuns: 3000 });
  });
});

describe('parseIntelFormula', () => {
  const read = (text: string, event: string, constant = '') =>
    printFormula(
      parseIntelFormula(text, {
        events: new Map([['a', event]]),
        constants: new Map([['b', constant]]),
      }),
    );

  test.each([
    ['a', 'A.B:c8:i1:eq1', '', 'A.B:cmask=8:eq:inv'],
    ['a', 'A.B:u0xfc:SUP', '', 'A.B:k:umask=0xfc'],
    ['a', 'A.B:filter1=0x40433', '', 'A.B:config1=0x4043300000000'],
    ['a', 'PERF_METRICS.RETIRING', '', '"topdown-retiring"'],
    ['a[0]', 'UNC_A', '', 'UNC_A:one_unit'],
    ['a if a > = 0 && b else #NA', 'A', '20', 'A if A >= 0 & 20 else #na'],
    ['a / b', 'A', 'DURATIONTIMEINMILLISECONDS', 'A / (1000 * #duration_time)'],
    ['a * b', 'A', 'HYPERTHREADING_ON', 'A * #smt_on'],
  ])('reads %s with %s %s', (text, event, constant, canonical) => {
    expect(read(text, event, constant)).toBe(canonical);
  });

  test('refuses an alias that stands for nothing', () => {
    expect(() => read('a / constructor', 'A')).toThrow('"constructor" is not defined');
  });
});

describe('printFormula', () => {
  test('any tree parses back to itself', () => {
    const infix = fc.constantFrom(
      ...(['+', '-', '*', '/', '%', '<', '>=', '&', '|', '^', 'min'] as const),
    );
    const { tree } = fc.letrec<{ tree: Formula }>((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.record({
          kind: fc.constant('number' as const),
          value: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
        }),
        fc.record({
          kind: fc.constantFrom('event', 'metric', 'constant'),
          name: fc.oneof(fc.string(), fc.constantFrom('if', 'min', '1', 'A.B')),
        }),
        fc.tuple(infix, tie('tree'), tie('tree')).map((parts) => operation(...parts)),
        fc.tuple(tie('tree'), tie('tree'), tie('tree')).map((parts) => operation('if', ...parts)),
        tie('tree').map((operand) => operation('negate', operand)),
      ),
    }));
    const roundTrip = fc.property(tree, (formula) => {
      expect(parseFormula(printFormula(formula))).toEqual(formula);
    });
    fc.assert(roundTrip, { seed: 9, numRuns: 500 });
  });

  test.each([
    ['A.B:cmask=1:k / $ipc', 'A.B@cmask\\=1@k / ipc'],
    ['cpu_atom::A.B + A:u', 'cpu_atom@A.B@ + A:u'],
    ['"topdown-retiring" / #duration_time', 'topdown\\-retiring / duration_time'],
    ['A >= 0', '(1 - (A < 0))'],
  ])('writes %s for perf', (canonical, expression) => {
    expect(printFormula(parseFormula(canonical), 'perf')).toBe(expression);
  });
});
