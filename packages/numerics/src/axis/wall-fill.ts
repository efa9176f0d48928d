import { inSequence, type Pass } from '../space/scope.js';
import type { TensorGrid } from './tensor-grid.js';
import { WallFaces } from './wall-face.js';
import { allRules, type WallRules } from './wall-rules.js';

const MOST_SWEEPS = 60;
const SETTLED = 1e-13;

/** The fields, each after those that its walls read; undefined if they read each other. */
function inOrderOfNeed(rules: WallRules): number[] | undefined {
  const order: number[] = [];
  const isReady = (field: number): boolean =>
    !order.includes(field) &&
    allRules([rules[field]]).every(({ reads }) => reads.every((other) => order.includes(other)));
  while (order.length < rules.length) {
    const ready = [...rules.keys()].filter(isReady);
    if (ready.length === 0) return undefined;
    order.push(...ready);
  }
  return order;
}

function hasSettled(changes: readonly Float64Array[]): boolean {
  for (let face = 0; face < changes.length; face++) {
    for (let i = 0; i < changes[face].length; i++) if (changes[face][i] > SETTLED) return false;
  }
  return true;
}

/** A failure leaves NaN, so that a step that adapts is tried again. */
function untilSettled(sweep: Pass, changes: readonly Float64Array[], onFailure: () => void): Pass {
  return (t, values) => {
    for (let count = 0; count < MOST_SWEEPS; count++) {
      sweep(t, values);
      if (hasSettled(changes)) return;
    }
    values.fill(NaN);
    onFailure();
  };
}

/**
 * Sets the wall nodes of a state from its interior. Axes take turns, each across the walls of those
 * before it, which fills the edges; there a given value has the last word.
 */
export function wallFill(
  grid: TensorGrid,
  rules: WallRules,
  warn: (message: string) => void,
): Pass {
  const order = inOrderOfNeed(rules);
  const iterates = !order || allRules(rules).some(({ linear }) => !linear);
  const solves: Pass[] = [];
  const pins: Pass[] = [];
  const changes: Float64Array[] = [];

  for (const field of order ?? rules.keys()) {
    rules[field].forEach((pair, axis, pairs) => {
      if (!pair) return;
      const later = [...pairs.keys()].filter((other) => other > axis && pairs[other]);
      const faces = new WallFaces(grid, axis, later);
      const change = iterates ? grid.scope.backend.allocate(faces.size) : undefined;
      if (change) changes.push(change);
      solves.push(faces.solve(field, pair, change));

      const meetsSlope = later.some((other) => pairs[other]?.some(({ kind }) => kind !== 'value'));
      if (meetsSlope && pair.some(({ kind }) => kind === 'value')) {
        pins.push(new WallFaces(grid, axis, []).pin(field, pair));
      }
    });
  }

  const sweep = inSequence(solves);
  const failure = (): void => warn('At some stage, no values were found that satisfy the walls.');
  return inSequence([iterates ? untilSettled(sweep, changes, failure) : sweep, ...pins]);
}
