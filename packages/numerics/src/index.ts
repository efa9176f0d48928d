export {
  ModalAlgebra,
  type Combination,
  type ModalTable,
  type ModeFunctions,
} from './modal/modal-algebra.js';
export { identityInto, multiplyInto } from './modal/small-matrix.js';
export { OperatorFunction, type ModeFunction } from './modal/operator-function.js';
export * from './axis/index.js';
export {
  axisParts,
  neighbourhood,
  reaction,
  restatement,
  type Reaction,
  type RestatedProblem,
} from './forms/capabilities.js';
export { defineSpace, ruledOutBy, type Discretisation } from './forms/define-space.js';
export { denseJacobian, type DenseJacobian } from './forms/dense-jacobian.js';
export { jacobianProduct, type JacobianProduct } from './forms/jacobian-product.js';
export { nodalFormulas, type NodalFormulas } from './forms/nodal-formulas.js';
export { sparseJacobian, type SparseJacobian } from './forms/sparse-jacobian.js';
export { splitForm, type SplitFacts, type SplitForm } from './forms/split-form.js';
export { variationOf } from './forms/tangent.js';
export * from './linear/index.js';
export { NodeSolver } from './nodes/node-solver.js';
export { jacobianOf, ratesAt, valuesIn } from './nodes/reaction-formulas.js';
export * from './noise/index.js';
export * from './population/index.js';
export { withDraws } from './space/initial-state.js';
export { Random } from './random.js';
export { AXIS_SCHEMES, fractionalSymbolOption, isPerAxis } from './space/fractional-symbol.js';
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
export { ModalLayout, type FieldBasis } from './space/modal-layout.js';
export { NodalLayout, type FieldFormulas } from './space/nodal-layout.js';
export { nodalSystem, type Interpolant } from './space/nodal-system.js';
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
export { withWeakness } from './steps/last-resort.js';
export { roundDown } from './steps/round-down.js';
export { tableaux, type Tableau } from './steps/tableaux.js';
export { summarise } from './summarise.js';
export * from './exports/appd.js';
export * from './exports/particles.js';
export * from './exports/relaxation.js';
export * from './exports/filaments.js';
export * from './exports/webgpu.js';
