import { concatClaims } from '@pmudb/model';
import type { Layout } from '../layout.js';
import { formulaTables } from './formula-tables.js';
import { pastedFormulaTables } from './pasted-formula-tables.js';
import { profiles } from './profiles.js';
import { proseFormulas } from './prose-formulas.js';
import { runningText } from './running-text.js';

export const formulas: Layout = (blocks, context) => {
  const lines = runningText(blocks);
  return concatClaims('formulas', [
    ...proseFormulas(lines, context),
    ...formulaTables(blocks, context),
    ...pastedFormulaTables(lines, context),
    ...profiles(lines, context),
  ]);
};
