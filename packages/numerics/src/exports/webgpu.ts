export { interpretedKernel } from '../interpreter/kernel.js';
