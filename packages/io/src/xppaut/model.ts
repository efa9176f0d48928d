import type { Expression } from '@nagumo/core';
import { format } from '@nagumo/equations';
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

export type Formula = string | number;

/** As a problem file holds it. */
export function written(tree: Expression): Formula {
  return tree.kind === 'constant' ? tree.value : format(tree);
}

/** Whether any of these names is a wiener parameter. */
export function isNoisy({ names }: Model, inputs: Iterable<string>): boolean {
  return [...inputs].some((name) => names.find(name)?.kind === 'wiener');
}
