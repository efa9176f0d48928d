export { formatProblem } from './document/to-yaml.js';
export { formatMathML } from './language/mathml.js';
export { parseExpression, type ExpressionOptions } from './parse-expression.js';
export { defineProblem, parseProblem, type ProblemOptions } from './problem.js';
export { problemSchema } from './schema.js';
export type { PointFunction, ProblemSpecification } from './specification.js';
export { splitLinear, type LinearSplit, type LinearTerm, type SplitOptions } from './split.js';
export {
  add,
  apply,
  constant,
  derivative,
  divide,
  isConstant,
  multiply,
  negate,
  subtract,
  symbol,
  type Operand,
} from './tree/build.js';
export { differentiate } from './tree/differentiate.js';
export { evaluate } from './tree/evaluate.js';
export { format, type FormatOptions } from './tree/format.js';
export { argumentsOf, contains, fold, substitute, symbolsOf, withArguments } from './tree/walk.js';
