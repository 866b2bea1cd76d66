import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from '../outputs/checks.js';

export interface LibpfmEncoding {
  input: string;
  codes: string[];
  /** The event with every mask and modifier written out. */
  full: string;
}

/** Debian's libpfm4, through a small C program. */
export class Libpfm {
  private readonly driver: string;

  /** Compiles the program into `folder`. */
  constructor(folder: string) {
    this.driver = join(folder, 'driver');
    const source = fileURLToPath(new URL('driver.c', import.meta.url));
    run('cc', ['-O2', '-o', this.driver, source, '-lpfm']);
  }

  /** Each event of a PMU, bare and with each of its masks. */
  list(pmu: string): string[] {
    return this.run(pmu, ['list'], []);
  }

  /** Leaves out the strings that libpfm refuses. */
  encode(pmu: string, inputs: readonly string[]): LibpfmEncoding[] {
    return this.run(pmu, ['encode'], inputs).flatMap((line, index) => {
      const codes = line.split(' ');
      const full = codes.pop() ?? '';
      return codes.length > 0 ? [{ input: inputs[index] ?? '', codes, full }] : [];
    });
  }

  /** All that an uncore PMU lists, with its prefix. These cannot be forced, only used while absent. */
  encodeUncore(pmu: string): LibpfmEncoding[] {
    return this.encode(
      pmu,
      this.run(pmu, ['list', pmu], []).map((name) => `${pmu}::${name}`),
    );
  }

  nanosecondsPerString(pmu: string, inputs: readonly string[], passes: number): number {
    return Number(this.run(pmu, ['time', String(passes)], inputs)[0]);
  }

  private run(pmu: string, args: string[], lines: readonly string[]): string[] {
    const output = run(this.driver, args, {
      env: pmu.includes('_unc_') ? { LIBPFM_ENCODE_INACTIVE: '1' } : { LIBPFM_FORCE_PMU: pmu },
      input: lines.map((line) => `${line}\n`).join(''),
    });
    return output.split('\n').slice(0, -1);
  }
}
