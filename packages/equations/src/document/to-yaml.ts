import { stringify } from 'yaml';
import type { ProblemSpecification } from '../specification.js';

/** The text of a problem file. The specification must hold no functions. */
export function formatProblem(specification: ProblemSpecification): string {
  return stringify(specification, { lineWidth: 0, aliasDuplicateObjects: false });
}
