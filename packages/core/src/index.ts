export type * from './contracts/axis-product.js';
export { backend, type Backend, type BackendFacts } from './contracts/backend.js';
export type * from './contracts/checkpoint.js';
export type * from './contracts/constraints.js';
export type * from './contracts/data.js';
export type * from './contracts/device.js';
export { diagonalForm, type DiagonalForm, type ModeBlock } from './contracts/diagonal-form.js';
export { triggers, type Triggers } from './contracts/events.js';
export type * from './contracts/expression.js';
export { flows, type Flow, type Flows } from './contracts/flow.js';
export { defineIntegrator, integrator, toleranceOf } from './contracts/integrator.js';
export type { Integrator, IntegratorFacts, Stepper } from './contracts/integrator.js';
export type * from './contracts/kernel.js';
export type * from './contracts/morphology.js';
export type * from './contracts/network.js';
export * from './contracts/observers.js';
export { outputs, type Outputs } from './contracts/outputs.js';
export type * from './contracts/problem.js';
export type * from './contracts/recording.js';
export { rightHandSide } from './contracts/right-hand-side.js';
export type { RightHandSide, Stage, StageQueue, StageSpec } from './contracts/right-hand-side.js';
export type * from './contracts/run.js';
export { space } from './contracts/space.js';
export type {
  Grid,
  GridAxis,
  Particles,
  Snapshot,
  System,
  SystemFacts,
} from './contracts/space.js';
export { isAdaptive, timeGrid, type TimeGrid, type TimeGridFacts } from './contracts/time-grid.js';
export type * from './contracts/transform.js';
export { NagumoError, type ErrorDetails } from './errors.js';
export { frameCount } from './loop/frame-times.js';
export { stopsAtFrames, type Traveller } from './loop/stops.js';
export { defineCapability, type Capability } from './resolver/capability.js';
export { loopOptions } from './resolver/options.js';
export * from './resolver/provider.js';
export { rounded } from './rounding.js';
export { createSolver, type Built, type Solver } from './solver.js';
export { suggestName } from './spelling.js';
