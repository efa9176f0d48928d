export type { Check } from './check.js';
