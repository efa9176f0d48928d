import { integrator, type IntegratorFacts } from '../contracts/integrator.js';
import type { Problem } from '../contracts/problem.js';
import type { Occurrence, RunStatistics } from '../contracts/run.js';
import { space, type Snapshot } from '../contracts/space.js';
import { isAdaptive } from '../contracts/time-grid.js';
import type { Assembly } from '../resolver/assembly.js';
import { costOf } from '../resolver/resolve.js';
import { supplierOf, type Draft } from '../resolver/search.js';
import type { March } from './march.js';
import { methodOf } from './method.js';

/** Resolves a problem within the memory that a plan leaves free; undefined if nothing fits. */
export type Replan = (problem: Problem, beside: Draft) => Draft | undefined;

/** A rival must promise this many times less work, since costs are estimates. */
const CLEAR_GAIN = 2;
/** Each switch takes memory that only the end of the run frees. */
const MOST_SWITCHES = 6;

function largestChange(before: Snapshot, after: Snapshot): number {
  let largest = Number.EPSILON;
  for (const [name, values] of Object.entries(after.fields)) {
    const old = before.fields[name];
    values.forEach(
      (value, i) =>
        (largest = Math.max(largest, Math.abs(value - old[i]) / (1 + Math.abs(value)) || 0)),
    );
  }
  return largest;
}

/**
 * Stiffness can come and go. This resolves the rest of a run afresh from its present state, with
 * the time scale that its steps have shown, and returns a plan that is clearly better, if any is.
 */
function betterPlan(
  problem: Problem,
  draft: Draft,
  now: Snapshot & {
    readonly time: number;
    readonly meanStep: number;
    readonly leastTimeScale: number;
  },
  replan: Replan,
): Draft | undefined {
  const kept = draft.filter(({ provider }) =>
    ['space', 'backend'].includes(provider.provides.name),
  );
  const namesIn = (choices: Draft): Record<string, string> =>
    Object.fromEntries(choices.map(({ provider }) => [provider.provides.name, provider.name]));
  const rest: Problem = {
    ...problem,
    fields: problem.fields.map((field) => ({
      ...field,
      initial: { kind: 'values', values: now.fields[field.name] },
    })),
    time: { ...problem.time, start: now.time },
  };
  const planFor = (pinned: Draft, timeScale?: Problem['timeScale']): Draft | undefined =>
    replan(
      { ...rest, timeScale, solver: { ...problem.solver, ...namesIn(pinned) } },
      pinned === kept ? draft : [],
    );

  const present = planFor(draft);
  const facts =
    present && (supplierOf(present, integrator)?.verdict.facts as IntegratorFacts | undefined);
  if (!facts) return undefined;
  // Steps that stability holds back only show that the time scale is at least so long.
  const shown = now.meanStep / facts.stepPerTimeScale;
  const heldBack = now.meanStep > 0.4 * facts.longestStableStep;
  const timeScale: Problem['timeScale'] = heldBack
    ? [Math.max(shown, now.leastTimeScale), Infinity]
    : [shown, shown];
  const [same, best] = [draft, kept].map((pinned) => planFor(pinned, timeScale));
  return same && best && CLEAR_GAIN * costOf(best) < costOf(same) ? best : undefined;
}

/**
 * Returns what to call between steps, so that the choice of integrator is reviewed now and then.
 * The intervals count steps, never seconds, so that a run can be repeated exactly.
 */
export function reviewer(
  problem: Problem,
  draft: Draft,
  assembly: Assembly,
  march: March,
  replan: Replan,
  switches: RunStatistics['switches'][number][],
  log: Occurrence[],
): () => void {
  const system = assembly.get(space);
  // A review should cost little beside the steps before it.
  const shortest = Math.max(60, Math.min(2000, 4e6 / system.size));
  const isOpen = isAdaptive(problem) && problem.solver.integrator === undefined;
  let [interval, lastStep, lastTime] = [isOpen ? shortest : Infinity, 0, march.time];
  let earlier: Snapshot | undefined;
  return () => {
    const { steps, time } = march;
    if (steps < lastStep + interval) return;
    const elapsed = time - lastTime;
    const meanStep = elapsed / (steps - lastStep);
    [lastStep, lastTime] = [steps, time];
    interval *= 2;
    if (problem.time.end - time < shortest * meanStep) return;

    const snapshot = system.observe(time, march.stateAt(time));
    const change = earlier ? largestChange(earlier, snapshot) : Infinity;
    const now = {
      ...(earlier = snapshot),
      time,
      meanStep,
      leastTimeScale: change < 0.5 ? elapsed / change : 0,
    };
    const better = betterPlan(problem, draft, now, replan);
    if (!better) return;
    assembly.adopt((draft = better));
    march.handOver(...methodOf(problem, draft, assembly, meanStep, log));
    switches.push({ time, integrator: supplierOf(draft, integrator)?.provider.name ?? '' });
    interval = switches.length < MOST_SWITCHES ? shortest * switches.length : Infinity;
  };
}
