import { readFileSync } from 'node:fs';
import { report } from './outputs/checks.js';

/** Each paragraph of the file is a `# reason`, and then the differences that it explains. */
function readExceptions(file: string): string[] {
  const text = readFileSync(new URL(file, import.meta.url), 'utf8').trim();
  return text.split(/\n\n+/).flatMap((paragraph) => {
    if (!paragraph.startsWith('# ')) throw new Error(`${file} gives no reason for ${paragraph}`);
    return paragraph.split('\n').filter((line) => !line.startsWith('#'));
  });
}

/**
 * Fails the run unless its differences are exactly those in `exceptions/<run>.txt`. A difference
 * has to state the values on both sides, so that its exception tolerates no other.
 */
export function reportDifferences(run: string, differences: readonly string[]): void {
  const file = `exceptions/${run}.txt`;
  const [listed, found] = [new Set(readExceptions(file)), new Set(differences)];
  report(`${found.size} differences, as ${file} explains them`, [
    ...[...found].filter((line) => !listed.has(line)).map((line) => `unexplained: ${line}`),
    ...[...listed].filter((line) => !found.has(line)).map((line) => `obsolete: ${line}`),
  ]);
}
