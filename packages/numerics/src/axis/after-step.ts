import type { Discretisation } from '../forms/define-space.js';
import { nodalSystem } from '../space/nodal-system.js';
import { Derivatives } from './derivatives.js';
import type { TensorGrid } from './tensor-grid.js';
import { wallFill } from './wall-fill.js';
import { homogeneousRules, type WallRules } from './wall-rules.js';

/** All nodes follow the equations through a step's stages, and the walls are set at its end. */
export function withWallsAfterStep(
  grid: TensorGrid,
  rules: WallRules,
  warn: (message: string) => void,
): Discretisation {
  const { layout, problem, schemes } = grid;
  return {
    system() {
      const fill = wallFill(grid, rules, warn);
      const system = nodalSystem(layout, {
        interpolant: (_, axis, position) => schemes[axis].interpolant(position),
      });
      return {
        ...system,
        initialise(state) {
          system.initialise(state);
          fill(problem.time.start, state);
        },
        afterStep: fill,
      };
    },
    rightHandSide() {
      const derivatives = new Derivatives(grid, homogeneousRules(problem, rules), 'state');
      const formulas = problem.fields.map(({ equation }) => derivatives.values(equation));
      return layout.rightHandSide({ formulas, prepare: derivatives.prepare() });
    },
  };
}
