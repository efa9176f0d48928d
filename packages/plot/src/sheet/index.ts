export { drawContactSheet, type ContactSheet } from './contact-sheet.js';
export type { Tile } from './tile.js';
export { createTiler, type Tiler } from './tiler.js';
