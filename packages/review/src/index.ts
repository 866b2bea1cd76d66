export type { Piece, ShownFile } from './document.js';
export { reviewPage } from './html/page.js';
