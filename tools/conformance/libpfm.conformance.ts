// Every event that Debian's libpfm lists for the x86 core PMUs that we share, against the encoder.
import { Catalog } from '@pmudb/catalog';
import { createEncoder, findCpus, type EncodedEvent } from '@pmudb/encoder';
import { append, toHex } from '@pmudb/model';
import { builtDatabase, inTemporaryFolder, shippedCatalogFiles } from '@pmudb/testing';
import { reportDifferences } from './exceptions.js';
import { Libpfm } from './libpfm/libpfm.js';
import { variantsOf } from './libpfm/strings.js';
import { intelCheck } from './libpfm/vendor-check.js';
import { report, tooFew } from './outputs/checks.js';
import { tryEncode } from './try-encode.js';

/** Just under the shares that the manual gives. */
const LEAST_SHARES: Record<string, number> = { Intel: 0.75, AMD: 0.288 };
const PMUS = {
  Intel:
    'core atom nhm nhm_ex wsm wsm_dp snb snb_ep ivb ivb_ep hsw hsw_ep bdw bdw_ep skl skx clx icl icx spr slm glm tmt knl knm'.split(
      ' ',
    ),
  AMD: [
    'k7',
    ...[...'bcdefg'].map((revision) => `k8_rev${revision}`),
    ...'10h_barcelona 10h_shanghai 10h_istanbul 11h_turion 12h_llano 14h_bobcat 15h_interlagos 16h 17h_zen1 17h_zen2 19h_zen3 19h_zen4'
      .split(' ')
      .map((name) => `fam${name}`),
  ].map((name) => `amd64_${name}`),
};

interface Tally {
  listed: number;
  accepted: number;
  differing: number;
  /** Accepted strings with modifiers, a second mask or libpfm's full spelling. */
  variants: number;
}

/** The PMUs on which each difference shows. */
const differences = new Map<string, string[]>();

function checkPmu(libpfm: Libpfm, pmu: string): Tally {
  // To libpfm, "core" is the Core 2.
  const database = builtDatabase(
    pmu === 'core'
      ? 'core2'
      : (findCpus(new Catalog(...shippedCatalogFiles()).cpus, pmu)[0]?.id ?? pmu),
  );
  const encoder = createEncoder({
    ...database,
    pmus: database.pmus.filter(({ kind }) => kind === 'core'),
  });
  const agreesWithIntel = intelCheck(database);
  const names = libpfm.list(pmu);
  const listed = libpfm.encode(pmu, names);
  const differing = new Set<string>();

  function compare(input: string, codes: string[], ours: EncodedEvent): void {
    if (ours.codes.map(toHex).join() === codes.join()) return;
    differing.add(input);
    const values = `libpfm ${codes.join(' ')}, pmudb ${ours.codes.map(toHex).join(' ')}`;
    const backing = agreesWithIntel(ours, codes) ? ' as Intel' : '';
    append(differences, `${input}: ${values}${backing}`, pmu);
  }

  const accepted = listed.filter(({ input, codes }) => {
    const ours = tryEncode(encoder, input);
    if (ours) compare(input, codes, ours);
    return ours;
  });
  const tally = {
    listed: listed.length,
    accepted: accepted.length,
    differing: differing.size,
    variants: 0,
  };
  const agreed = accepted.filter(({ input }) => !differing.has(input));
  const variants = agreed
    .flatMap(({ input }) => variantsOf(input, names))
    .filter(({ parts }) => !parts.some((part) => differing.has(part)))
    .map(({ input }) => input);
  const inFull = agreed
    .map(({ full }) => full.replace(/^\w+::/, ''))
    .filter((full) => !differing.has(full.replace(/:\w+=.*/, '')));
  for (const { input, codes } of libpfm.encode(pmu, [...variants, ...inFull])) {
    const ours = tryEncode(encoder, input);
    if (!ours) continue;
    tally.variants++;
    compare(input, codes, ours);
  }
  return tally;
}

function describe(title: string, { listed, accepted, differing, variants }: Tally): string {
  const share = ((100 * accepted) / listed).toFixed(1);
  return `${title.padEnd(26)}${accepted} of ${listed} accepted (${share}%), ${differing} differ; ${variants} variants`;
}

await inTemporaryFolder((folder) => {
  const libpfm = new Libpfm(folder);
  for (const [vendor, pmus] of Object.entries(PMUS)) {
    const total: Tally = { listed: 0, accepted: 0, differing: 0, variants: 0 };
    for (const pmu of pmus) {
      const tally = checkPmu(libpfm, pmu);
      report(describe(`  ${pmu}`, tally), tooFew(tally.variants, 1));
      for (const key of Object.keys(total) as (keyof Tally)[]) total[key] += tally[key];
    }
    const least = Math.ceil((LEAST_SHARES[vendor] ?? 1) * total.listed);
    report(describe(vendor, total), tooFew(total.accepted, least));
  }
});
reportDifferences(
  'libpfm',
  [...differences].map(([line, pmus]) => `${line}, on ${[...new Set(pmus)].join(' ')}`),
);
