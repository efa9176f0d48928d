// Warns when a frame has features that are too narrow for its grid.
import {
  isAdaptive,
  toleranceOf,
  type CreateContext,
  type Expression,
  type Field,
  type Grid,
  type Problem,
  type Snapshot,
  type System,
} from '@nagumo/core';
import { contains, fold, symbolsOf } from '@nagumo/equations';
import { roughnessMeter, type Roughness } from './roughness.js';

/** As a share of a field's range. A jump has 0.16, and a wave of four nodes 0.06. */
const TOO_ROUGH = 0.05;
/** A single node that stands out has 0.31, and no wider step over 0.16. */
const LONE_NODE = 0.25;
/** Less than this share of a field's size, or so many tolerances, is noise that does no harm. */
const NEGLIGIBLE = { share: 1e-4, tolerances: 30, size: 1e-12 };
const COMPARISONS = ['less', 'lessOrEqual', 'equal'];
const JUMPS = [...COMPARISONS, 'sign', 'floor', 'ceil', 'round', 'mod', 'atan2'];

export const startsAtRandom = ({ initial }: Field): boolean =>
  initial.kind !== 'values' && contains(initial, (node) => 'stream' in node);

/** No grid resolves a jump, so whoever wrote one need not be told. What becomes of it is judged. */
function startsRoughByDesign(field: Field): boolean {
  const jumps = (node: Expression): boolean =>
    node.kind === 'data' || (node.kind === 'apply' && JUMPS.includes(node.operation));
  return field.initial.kind === 'values' || startsAtRandom(field) || contains(field.initial, jumps);
}

/** A region that the start marks out by comparisons may still be too small for the grid. */
function faultOfRegion(
  { axes }: Problem,
  field: Field,
  { size, least, greatest }: Roughness,
): string | undefined {
  const marksRegion = (node: Expression): boolean =>
    node.kind === 'apply' &&
    COMPARISONS.includes(node.operation) &&
    axes.some(({ name }) => symbolsOf(node).has(name));
  const { initial } = field;
  if (initial.kind === 'values' || startsAtRandom(field) || !contains(initial, marksRegion)) return;
  if (least === greatest) return 'it is the same at every node, so its region may hold none';
  // In a plane, a line that grazes a wide region meets a single node of it too.
  if (axes.length === 1 && size > LONE_NODE * (greatest - least))
    return 'its region holds a single node';
  return undefined;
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
  context: CreateContext,
  ownTest?: ResolutionTest,
): System {
  const { problem } = context;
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
  const widestRanges = new Float64Array(judged.length);
  let hasWarned = false;
  context.remember((memory) => {
    ({ hasWarned } = memory.keep({ widestRanges, hasWarned }, { optional: true }));
  });

  function warn(what: string, fault: string): void {
    hasWarned = true;
    context.warn(
      `The grid does not resolve ${what}: ${fault}. ` +
        'Use a finer grid; "nagumo check" estimates the error.',
    );
  }

  function judge(t: number, values: Float64Array, index: number): void {
    const field = judged[index];
    const roughness = measure(values);
    const { size, axis, least, greatest } = roughness;
    const range = (widestRanges[index] = Math.max(widestRanges[index], greatest - least));
    const isStart = t === time.start;
    const what = isStart ? `the initial ${field.name}` : `${field.name} at t = ${t}`;
    const fault = isStart && faultOfRegion(problem, field, roughness);
    if (fault) return warn(what, fault);
    const noise = Math.max(floor, NEGLIGIBLE.share * Math.max(-least, greatest));
    if (size <= Math.max(TOO_ROUGH * range, noise) || t < firstJudged) return;
    if (isStart && startsRoughByDesign(field)) return;
    warn(what, `along ${axes[axis].name} it changes within a node or two`);
  }

  return {
    ...system,
    observe(t, state, borrow) {
      const snapshot = system.observe(t, state, borrow);
      if (borrow) return snapshot;
      const warning = !hasWarned && t > time.start && ownTest?.(system.grid, snapshot.fields);
      if (warning) {
        hasWarned = true;
        context.warn(warning);
      }
      judged.forEach(({ name }, index) => hasWarned || judge(t, snapshot.fields[name], index));
      return snapshot;
    },
  };
}
