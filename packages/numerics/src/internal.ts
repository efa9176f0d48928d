// For Nagumo's own packages, which depend on this very version. Any release may change it.
export type { AxisAnalysis } from './axis/analysis.js';
export type { AxisModes } from './axis/axis-modes.js';
export { defineAxisSpace, ON_REQUEST } from './axis/define-axis-space.js';
export { isRoughIn } from './axis/jets.js';
export { denseMap } from './axis/line-maps.js';
export { LineProgram, type LineEquation } from './axis/line-program.js';
export { modesOfMatrix } from './axis/matrix-modes.js';
export { denseWork, sparseWork, type AxisEstimate, type AxisScheme } from './axis/scheme.js';
export { tensorBasis } from './axis/tensor-basis.js';
export { catalogue } from './catalogue.js';
export { findRoot } from './find-root.js';
export { reaction, type Reaction } from './forms/capabilities.js';
export { defineSpace, ruledOutBy, type Discretisation } from './forms/define-space.js';
export { denseJacobian, type DenseJacobian } from './forms/dense-jacobian.js';
export { nodalFormulas, type NodalFormulas } from './forms/nodal-formulas.js';
export { observedOutputs } from './forms/outputs.js';
export { ownJacobian } from './forms/own-jacobian.js';
export { sparseJacobian, type SparseJacobian } from './forms/sparse-jacobian.js';
export { variationOf } from './forms/tangent.js';
export { interpretedKernel } from './interpreter/kernel.js';
export { invertBlock } from './linear/block-inverse.js';
export { DenseLU } from './linear/dense-lu.js';
export { Gmres, type LinearMap } from './linear/gmres.js';
export { shiftedPreconditioner } from './linear/iterative-solver.js';
export { KeptFactors } from './linear/kept-factors.js';
export { shiftedSolver } from './linear/shifted-solver.js';
export type { ShiftedSolver } from './linear/shifted-system.js';
export { multiplySparse } from './linear/sparse-matrix.js';
export { dot, euclideanNorm, maximumNorm } from './linear/vectors.js';
export {
  ModalAlgebra,
  type Combination,
  type ModalTable,
  type ModeFunctions,
} from './modal/modal-algebra.js';
export { OperatorFunction, type ModeFunction } from './modal/operator-function.js';
export { identityInto, multiplyInto } from './modal/small-matrix.js';
export { eliminate } from './nodes/elimination.js';
export { NodeSolver } from './nodes/node-solver.js';
export { jacobianOf, ratesAt, valuesIn } from './nodes/reaction-formulas.js';
export {
  incrementName,
  maruyama,
  milstein,
  sourcesOf,
  stratonovich,
  VARIANCE,
  type NoiseFormula,
} from './noise/formulas.js';
export { commutes, hasLocalNoise, isAdditive, noiseRate } from './noise/structure.js';
export { fixedSteps, type FixedStep } from './population/fixed-steps.js';
export {
  notPopulation,
  populationModel,
  type PopulationModel,
  type Statistic,
} from './population/model.js';
export { loneMember, paceOf, type Pace } from './population/pace.js';
export { tourOf, type Visit } from './population/tour.js';
export { Random } from './random.js';
export {
  divergenceForm,
  leakOf,
  type Divergence,
  type DivergenceForm,
} from './space/divergence.js';
export {
  derivativeOrder,
  fieldsIn,
  holdsField,
  isFixed,
  onUniformState,
  replaceOutermost,
  wallFormulas,
} from './space/formulas.js';
export { AXIS_SCHEMES, fractionalSymbolOption, isPerAxis } from './space/fractional-symbol.js';
export {
  denseStrides,
  nodesOption,
  placementOf,
  positionOf,
  product,
  spacingOf,
  uniformAxis,
  type NodePlacement,
} from './space/grid.js';
export { withDraws } from './space/initial-state.js';
export type { Interpolant } from './space/interpolation.js';
export { gaussRule, legendreJets, type Jet } from './space/legendre.js';
export { ModalLayout, type FieldBasis } from './space/modal-layout.js';
export { NodalLayout, type FieldFormulas } from './space/nodal-layout.js';
export { nodalProbes, nodalSystem } from './space/nodal-system.js';
export { periodicSinc } from './space/periodic-sinc.js';
export { point } from './space/point.js';
export { startsAtRandom } from './space/resolution.js';
export { inSequence, Scope, type Pass, type Source, type Writing } from './space/scope.js';
export {
  describeSplit,
  isPointwise,
  keepTerms,
  linearFormulas,
  linearOption,
  splitOf,
  unknownOperator,
} from './space/split.js';
export { rateOf, surveyOf, systemFacts, transformWork } from './space/survey.js';
export {
  basesKey,
  diagonalSplit,
  trigonometricBases,
  wavenumberOf,
  type TrigonometricBasis,
} from './space/trigonometric-basis.js';
export {
  basesOf,
  constantData,
  holdPinnedNodes,
  isClosed,
  isDifferentiated,
  wallsOf,
  type WallPair,
} from './space/walls.js';
export { ignitionWarning } from './steps/cost.js';
export { withDampedStart } from './steps/damped-start.js';
export { longestGivenStep } from './steps/given-step.js';
export { withWeakness } from './steps/last-resort.js';
export { roundDown } from './steps/round-down.js';
export { tableaux } from './steps/tableaux.js';
export { breakpointFinder } from './time/breakpoints.js';
