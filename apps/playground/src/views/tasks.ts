import { traceFilaments } from './filaments/task.js';
import { identify } from './identify/task.js';
import { findCycle, followOrbits, surveyPlane } from './plane/tasks.js';
import { followPopulation } from './population/task.js';
import { drawFigure } from './common/figure-task.js';

/** The work that views have done in a worker. Inputs and results must survive `structuredClone`. */
export const tasks = {
  surveyPlane,
  followOrbits,
  findCycle,
  followPopulation,
  traceFilaments,
  identify,
  drawFigure,
};
