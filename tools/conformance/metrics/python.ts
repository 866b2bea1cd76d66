import { evaluate, parseFormula } from '@pmudb/formula';
import { run } from '../outputs/checks.js';
import { isClose, seeded } from './seeded.js';

/** A formula as its source writes it, and as we store it. */
export interface Translation {
  title: string;
  original: string;
  stored: string;
  /** What a word of the original stands for: a number, or a multiple of one of our references. */
  operand(word: string): { name?: string; factor?: number };
}

const TRIALS = [0, 1, 2, 3];
const UNITS = 3;
const WORD = /metric_[\w.]+\(%\)|#?[\w.:@?]+(?:\\[-,=][\w.:@?]*)*(?:\[0\])?/g;
const NO_OPERAND =
  /^(if|else|min|max|d_ratio|has_event|source_count|strcmp_cpuid_str|[\d.]+(e\d+)?|0x\w+)$/;
const PROGRAM = `import json, sys
d_ratio, has_event = lambda a, b: a / b, lambda event: 1
source_count, strcmp_cpuid_str = lambda event: ${UNITS}, lambda midr: 0
def value(code, v):
    try: return float(eval(code))
    except ZeroDivisionError: return None
print(json.dumps([[value(code, v) for v in trials]
    for text, trials in json.load(sys.stdin) for code in [compile(text, text, 'eval')]]))`;

/** From 0.01 to 100, so that a threshold holds in some trials and not in others. */
function valueOf(name: string | undefined, trial: number): number {
  if (name === undefined) return 1;
  if (/^(smt_on|core_wide|has_pmem)$/.test(name)) return trial % 2;
  return name === 'cpuid' ? 0 : 10 ** (4 * seeded(name, trial) - 2);
}

function forPython({ original, operand }: Translation): [text: string, values: number[][]] {
  const operands: ReturnType<typeof operand>[] = [];
  const text = original
    .replace(WORD, (word) =>
      NO_OPERAND.test(word) ? word : `v[${operands.push(operand(word)) - 1}]`,
    )
    .replace(/&+/g, ' and ')
    .replace(/\|+/g, ' or ')
    .replaceAll('> =', '>=');
  const values = TRIALS.map((trial) =>
    operands.map(({ name, factor = 1 }) => factor * valueOf(name, trial)),
  );
  return [text.trim(), values];
}

/** Python shares the sources' syntax, so it can say what a formula comes to without our parser. */
export function differencesFromPython(translations: readonly Translation[]): string[] {
  const input = JSON.stringify(translations.map(forPython));
  const answers = JSON.parse(run('python3', ['-c', PROGRAM], { input })) as (number | null)[][];
  return translations.flatMap(({ title, stored }, index) => {
    const tree = parseFormula(stored);
    return TRIALS.flatMap((trial) => {
      const outcome = evaluate(tree, {
        valueOf: ({ name }) => valueOf(name, trial),
        sourceCount: () => UNITS,
      });
      const [ours, theirs] = [
        typeof outcome === 'number' ? outcome : null,
        answers[index]?.[trial],
      ];
      return ours === theirs || isClose(ours, theirs) ? [] : `${title}: ${ours}, not ${theirs}`;
    }).slice(0, 1);
  });
}
