// Evaluates Intel's and Linux's formulas beside Python, and their top-down metrics beside each other.
import { loadDatabases } from '@pmudb/pipeline';
import { corpusPath, REPOSITORY } from '@pmudb/testing';
import { reportDifferences } from './exceptions.js';
import { compareTopDown } from './metrics/agreement.js';
import { differencesFromPython } from './metrics/python.js';
import { intelTranslations, linuxTranslations } from './metrics/translations.js';
import { report, tooFew } from './outputs/checks.js';

for (const [source, all] of Object.entries({
  Intel: intelTranslations(),
  Linux: linuxTranslations(),
})) {
  report(
    `${all.length} formulas and thresholds of ${source}'s come to what Python makes of their text`,
    [...tooFew(all.length, 7400), ...differencesFromPython(all)],
  );
}

const linux = await loadDatabases(corpusPath('linux-6.12/x86'), { project: REPOSITORY });
const compared = (
  await loadDatabases(corpusPath('intel-perfmon'), { project: REPOSITORY })
).flatMap((intel) =>
  linux.filter(({ id }) => id === intel.id).flatMap((theirs) => compareTopDown(intel, theirs)),
);
report(`${compared.length} top-down metrics are in both`, tooFew(compared.length, 1300));
reportDifferences(
  'formulas',
  compared.filter((difference) => difference !== undefined),
);
