import type { Explanation } from '@nagumo/core';
import { parseProblem } from '@nagumo/equations';
import type { TaskContext } from './view.js';

/** The work that views have done in a worker. Inputs and results must survive `structuredClone`. */
export const tasks = {
  explain: (text: string, { solver, byteLimit }: TaskContext): Explanation =>
    solver.explain(parseProblem(text), { byteLimit }),
};
