export { findRoot } from '../find-root.js';
export { observedOutputs } from '../forms/outputs.js';
export { ownJacobian } from '../forms/own-jacobian.js';
export { gaussRule, legendreJets, type Jet } from '../space/legendre.js';
export { nodalProbes } from '../space/nodal-system.js';
export { periodicSinc } from '../space/periodic-sinc.js';
export { longestGivenStep } from '../steps/given-step.js';
export { breakpointFinder } from '../time/breakpoints.js';
