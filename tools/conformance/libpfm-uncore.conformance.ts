// Every uncore event that Debian's libpfm lists for the Xeons, against the encoder.
import { createEncoder, EncodeError } from '@pmudb/encoder';
import { toHex } from '@pmudb/model';
import { builtDatabase, inTemporaryFolder } from '@pmudb/testing';
import { reportDifferences } from './exceptions.js';
import { Libpfm } from './libpfm/libpfm.js';
import { report, tooFew } from './outputs/checks.js';

const CPUS = ['jaketown', 'ivytown', 'haswellx', 'broadwellx', 'knightslanding', 'skylakex'];
const LEAST_COMPARED = 4500;

/** libpfm also returns the filter registers that are zero. */
function spelt(codes: readonly string[]): string {
  return codes.filter((code, index) => index === 0 || code !== '0x0').join(' ');
}

await inTemporaryFolder((folder) => {
  const libpfm = new Libpfm(folder);
  const differences: string[] = [];
  let compared = 0;
  for (const database of CPUS.map(builtDatabase)) {
    const encoder = createEncoder(database);
    const units = database.pmus.flatMap(({ aliases = [] }) =>
      aliases.filter((name) => name.includes('_unc_')),
    );
    // A unit with several boxes is known only by their numbers.
    const listed = units.flatMap((unit) =>
      [unit, `${unit}0`].flatMap((pmu) => libpfm.encodeUncore(pmu)),
    );
    for (const { input, codes } of listed) {
      try {
        const [theirs, ours] = [spelt(codes), spelt(encoder.encode(input).codes.map(toHex))];
        compared++;
        if (ours !== theirs) differences.push(`${input}: libpfm ${theirs}, pmudb ${ours}`);
      } catch (error) {
        if (!(error instanceof EncodeError)) throw error;
      }
    }
  }
  report(`${compared} uncore strings compared`, tooFew(compared, LEAST_COMPARED));
  reportDifferences('libpfm-uncore', differences);
});
