export {
  counterOfPseudoCode,
  didYouMean,
  isObstacle,
  needOfFault,
  needOfKey,
  obstaclesOf,
  pseudoCodeOf,
  suggest,
  toHex,
  whyIncomplete,
  whyRefused,
} from '@pmudb/encoder/internal';
export { ARCHITECTURES } from './architectures.js';
export { concatClaims, emptyClaims } from './claims.js';
export { PmudbError } from './errors.js';
export { codeOf, placesOf, registersOf } from './format.js';
export { underEachName } from './former-names.js';
export type * from './generated/index.js';
export type { CpuOutput, GeneratedFile, Generator } from './generator.js';
export { codeSpan, escapeMarkdown, markdownTable, printableLine } from './markdown.js';
export { append, groupBy } from './multimap.js';
export { compareText } from './order.js';
export { misfitsOf } from './rules/fields-fit.js';
export type { Violation } from './rules/rule.js';
export { canonicalJson, serialiseDatabase } from './serialise.js';
export {
  filterText,
  isMetricLibrary,
  noticesOf,
  publishable,
  quotedSources,
} from './text-policy.js';
export { describeViolation, findViolations, validated, type Documents } from './validate.js';
