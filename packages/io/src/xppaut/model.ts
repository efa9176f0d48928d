import type { Dependencies } from './dependencies.js';
import type { Formulas } from './formulas.js';
import type { Names } from './names.js';
import type { Warnings } from './source.js';

/** What the parts of a translation share. */
export interface Model {
  readonly names: Names;
  readonly formulas: Formulas;
  readonly dependencies: Dependencies;
  readonly warnings: Warnings;
}

/** Whether any of these names is a wiener parameter. */
export function isNoisy({ names }: Model, inputs: Iterable<string>): boolean {
  return [...inputs].some((name) => names.find(name)?.kind === 'wiener');
}
