export * from './tree/build.js';
export { operations } from './tree/operations.js';
export * from './tree/walk.js';
