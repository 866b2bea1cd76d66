export { audit, findingsAgainst, type Audit } from './audit/audit.js';
export type { AuditedConflict } from './audit/conflicts.js';
export { checkKnownConflicts, updatedKnownConflicts } from './audit/known-conflicts.js';
export type { SharedEncoding } from './audit/shared-encodings.js';
export { expiriesOf, type Expiry } from './expired-corrections.js';
export type { Input } from './input.js';
export { reconcile, type Reconciled } from './reconcile.js';
export { recoverNames } from './recover/recover-names.js';
export { claimsFromDatabase } from './stand-in.js';
