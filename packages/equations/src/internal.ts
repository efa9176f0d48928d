// For Nagumo's own packages, which depend on this very version. Any release may change it.
export { changesBetween, type Change } from './changes.js';
export { plainName, plainWord } from './language/spelling.js';
export { createNumbering, type Numbering } from './tree/numbering.js';
export { isJump, operations } from './tree/operations.js';
export { samplerOf } from './tree/table.js';
