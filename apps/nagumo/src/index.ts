export { plugins, solver } from './plugins.js';

// What it takes to state a problem and put it to the solver. The rest stays in its own package.
export { estimateError } from '@nagumo/accuracy';
export { createSolver, NagumoError } from '@nagumo/core';
export type { Explanation, Frame, Plugin, Problem, Run, Solver } from '@nagumo/core';
export { defineProblem, parseProblem, type ProblemSpecification } from '@nagumo/equations';
export { models } from '@nagumo/models';
export { runPopulation } from '@nagumo/numerics';
export { oscillator } from '@nagumo/prc';
export { linearStability, steadyState } from '@nagumo/stability';
export { identifier } from '@nagumo/sysid';
