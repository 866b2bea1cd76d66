export { formulas } from './formulas/index.js';
export { closesList } from './lists/phrases.js';
export { claimsFromBlocks } from './read-blocks.js';
export { records } from './records/index.js';
export { INFO_LINE, INFO_START } from './programming/additional-info.js';
export { headerRole, isEventHeader } from './tables/columns.js';
