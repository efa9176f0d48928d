export { oneSided } from './one-sided.js';
export { compact } from './sixth-order.js';
