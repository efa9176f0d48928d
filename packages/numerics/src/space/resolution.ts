// Warns when a frame has features that are too narrow for its grid.
import {
  isAdaptive,
  toleranceOf,
  type Expression,
  type Field,
  type Grid,
  type Problem,
  type Snapshot,
  type System,
} from '@nagumo/core';
import { contains, fold, symbolsOf } from '@nagumo/equations';
import { roughnessMeter } from './roughness.js';

/** As a share of a field's range. A jump has 0.16, and a wave of four nodes 0.06. */
const TOO_ROUGH = 0.05;
/** Less than this share of a field's size, or so many tolerances, is noise that does no harm. */
const NEGLIGIBLE = { share: 1e-4, tolerances: 30, size: 1e-12 };
const JUMPS = ['less', 'lessOrEqual', 'equal', 'sign', 'floor', 'ceil', 'round', 'mod', 'atan2'];

export const startsAtRandom = ({ initial }: Field): boolean =>
  initial.kind !== 'values' && contains(initial, (node) => 'stream' in node);

/** No grid resolves a jump, so whoever wrote one need not be told. What becomes of it is judged. */
function startsRoughByDesign(field: Field): boolean {
  const jumps = (node: Expression): boolean =>
    node.kind === 'data' || (node.kind === 'apply' && JUMPS.includes(node.operation));
  return field.initial.kind === 'values' || startsAtRandom(field) || contains(field.initial, jumps);
}

/** The others act at each node alone, and may be as rough as they like. */
function differentiatedNames({ fields }: Problem): Set<string> {
  const names = new Set<string>();
  for (const { equation } of fields) {
    fold<void>(equation, (node) => {
      if (node.kind !== 'derivative' && node.kind !== 'operator') return;
      for (const name of symbolsOf(node)) names.add(name);
    });
  }
  return names;
}

/** A space's own, finer test of a frame after the first: a warning, if it is not resolved. */
export type ResolutionTest = (grid: Grid, fields: Snapshot['fields']) => string | undefined;

/** Looks at each frame until it has warned once. */
export function withResolutionWarning(
  system: System,
  problem: Problem,
  warn: (message: string) => void,
  ownTest?: ResolutionTest,
): System {
  const { axes, fields, time, morphology } = problem;
  if (axes.length === 0 || morphology || fields.some(({ noise }) => noise)) return system;
  const differentiated = differentiatedNames(problem);
  const judged = fields.filter(({ name }) => differentiated.has(name));
  const measure = roughnessMeter(system.grid);
  const floor = isAdaptive(problem)
    ? NEGLIGIBLE.tolerances * toleranceOf(problem)
    : NEGLIGIBLE.size;
  // Random values need time to smooth out.
  const firstJudged = fields.some(startsAtRandom) ? (time.start + time.end) / 2 : time.start;
  const widestRanges = judged.map(() => 0);
  let hasWarned = false;

  function judge(t: number, values: Float64Array, index: number): void {
    const { size, axis, least, greatest } = measure(values);
    const range = (widestRanges[index] = Math.max(widestRanges[index], greatest - least));
    const isStart = t === time.start;
    const noise = Math.max(floor, NEGLIGIBLE.share * Math.max(-least, greatest));
    if (size <= Math.max(TOO_ROUGH * range, noise) || t < firstJudged) return;
    if (isStart && startsRoughByDesign(judged[index])) return;
    hasWarned = true;
    const { name } = judged[index];
    const what = isStart ? `the initial ${name}` : `${name} at t = ${t}`;
    warn(
      `The grid does not resolve ${what}: along ${axes[axis].name} it changes within a node or two. ` +
        'Use a finer grid; "nagumo check" estimates the error.',
    );
  }

  return {
    ...system,
    observe(t, state, borrow) {
      const snapshot = system.observe(t, state, borrow);
      if (borrow) return snapshot;
      const warning = !hasWarned && t > time.start && ownTest?.(system.grid, snapshot.fields);
      if (warning) {
        hasWarned = true;
        warn(warning);
      }
      judged.forEach(({ name }, index) => hasWarned || judge(t, snapshot.fields[name], index));
      return snapshot;
    },
  };
}
