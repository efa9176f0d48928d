export { estimateError, type ErrorEstimate, type ErrorOptions } from './estimate.js';
