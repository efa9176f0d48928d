export * from '../nonlinear/contract.js';
export { eliminate } from '../nodes/elimination.js';
