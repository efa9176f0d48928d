export * from './axis/index.js';
export { catalogue } from './catalogue.js';
export { findRoot } from './find-root.js';
export {
  axisParts,
  neighbourhood,
  reaction,
  restatement,
  type Reaction,
  type RestatedProblem,
} from './forms/capabilities.js';
export { defineObserver, type ObserverSpec, type SettingSpec } from './forms/define-observer.js';
export { defineSpace, ruledOutBy, type Discretisation } from './forms/define-space.js';
export { denseJacobian, type DenseJacobian } from './forms/dense-jacobian.js';
export { jacobianProduct, type JacobianProduct } from './forms/jacobian-product.js';
export { nodalFormulas, type NodalFormulas } from './forms/nodal-formulas.js';
export { observedOutputs } from './forms/outputs.js';
export { ownJacobian } from './forms/own-jacobian.js';
export { sparseJacobian, type SparseJacobian } from './forms/sparse-jacobian.js';
export { splitForm, type SplitFacts, type SplitForm } from './forms/split-form.js';
export { variationOf } from './forms/tangent.js';
export { interpretedKernel } from './interpreter/kernel.js';
export * from './linear/index.js';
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
export * from './noise/index.js';
export * from './nonlinear/contract.js';
export * from './population/index.js';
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
  coordinatesOf,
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
export { startsAtRandom } from './space/resolution.js';
export { ModalLayout, type FieldBasis } from './space/modal-layout.js';
export { NodalLayout, type FieldFormulas } from './space/nodal-layout.js';
export { nodalSystem } from './space/nodal-system.js';
export { nodalProbes } from './space/nodal-system.js';
export { periodicSinc } from './space/periodic-sinc.js';
export { point } from './space/point.js';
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
export { ignitionWarning, LAST_RESORT, weighMethod, type MethodProfile } from './steps/cost.js';
export { withDampedStart } from './steps/damped-start.js';
export { scaledError } from './steps/error-norm.js';
export { longestGivenStep } from './steps/given-step.js';
export { withWeakness } from './steps/last-resort.js';
export { roundDown } from './steps/round-down.js';
export { tableaux, type Tableau } from './steps/tableaux.js';
export { summarise } from './summarise.js';
export { breakpointFinder } from './time/breakpoints.js';
