// For Nagumo's own packages, which depend on this very version. Any release may change it.
export { describeCase, settingsOf } from './cases.js';
export { checkAxes } from './definition.js';
export { sbatchArguments } from './slurm/options.js';
export { idleAxes } from './summary.js';
