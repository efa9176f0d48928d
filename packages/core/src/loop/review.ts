import type { Checkpoint, Memory } from '../contracts/checkpoint.js';
import { integrator, type IntegratorFacts } from '../contracts/integrator.js';
import type { Field, Problem, TimeSpan } from '../contracts/problem.js';
import type { Occurrence, RunStatistics } from '../contracts/run.js';
import { space, type Snapshot } from '../contracts/space.js';
import { isAdaptive } from '../contracts/time-grid.js';
import type { Assembly } from '../resolver/assembly.js';
import { costOf } from '../resolver/resolve.js';
import { namesIn, supplierOf, type Draft } from '../resolver/search.js';
import type { March } from './march.js';
import { methodOf } from './method.js';

/** Resolves a problem within the memory that a plan leaves free; undefined if nothing fits. */
export type Replan = (problem: Problem, beside: Draft) => Draft | undefined;

/** A rival must promise this many times less work, since costs are estimates. */
const CLEAR_GAIN = 2;
/** Each switch takes memory that only the end of the run frees. */
const MOST_SWITCHES = 6;

function largestChange(before: Snapshot['fields'], after: Snapshot['fields']): number {
  let largest = Number.EPSILON;
  for (const [name, values] of Object.entries(after)) {
    const old = before[name];
    values.forEach(
      (value, i) =>
        (largest = Math.max(largest, Math.abs(value - old[i]) / (1 + Math.abs(value)) || 0)),
    );
  }
  return largest;
}

/** Where a run stood when its plan was reviewed. */
interface Standing {
  readonly fields: Snapshot['fields'];
  readonly span: TimeSpan;
  readonly timeScale?: Problem['timeScale'];
}

/** The rest of a run as a problem of its own, with some providers named. */
function restOf(problem: Problem, now: Standing, named: Checkpoint['providers']): Problem {
  const fields = problem.fields.map((field): Field => ({
    ...field,
    initial: { kind: 'values', values: now.fields[field.name] },
  }));
  const solver = { ...problem.solver, ...named };
  return { ...problem, fields, time: now.span, timeScale: now.timeScale, solver };
}

/**
 * Stiffness can come and go. This resolves the rest of a run afresh from its present state, with
 * the time scale that its steps have shown, and returns a plan that is clearly better, if any is.
 */
function betterPlan(
  problem: Problem,
  draft: Draft,
  now: Standing & { readonly meanStep: number; readonly leastTimeScale: number },
  replan: Replan,
): [Draft, Standing] | undefined {
  const present = replan(restOf(problem, now, namesIn(draft)), []);
  const facts =
    present && (supplierOf(present, integrator)?.verdict.facts as IntegratorFacts | undefined);
  if (!facts) return undefined;
  // Steps that stability holds back only show that the time scale is at least so long.
  const shown = now.meanStep / facts.stepPerTimeScale;
  const heldBack = now.meanStep > 0.4 * facts.longestStableStep;
  const timeScale: Problem['timeScale'] = heldBack
    ? [Math.max(shown, now.leastTimeScale), Infinity]
    : [shown, shown];
  const standing = { ...now, timeScale };
  const { space, backend } = namesIn(draft);
  const same = replan(restOf(problem, standing, namesIn(draft)), []);
  const best = replan(restOf(problem, standing, { space, backend }), draft);
  return same && best && CLEAR_GAIN * costOf(best) < costOf(same) ? [best, standing] : undefined;
}

export interface Reviewer {
  /** To be called between steps. */
  reviewIfDue(): void;
  /** Restoring brings back the plan that was in force, so it comes before the other parts. */
  remember(memory: Memory): void;
}

/**
 * Reviews the choice of integrator now and then. The intervals count steps, never seconds, so that
 * a run can be repeated exactly.
 */
export function reviewer(
  problem: Problem,
  draft: Draft,
  assembly: Assembly,
  march: March,
  replan: Replan,
  switches: RunStatistics['switches'][number][],
  log: Occurrence[],
): Reviewer {
  const system = assembly.get(space);
  // A review should cost little beside the steps before it.
  const shortest = Math.max(60, Math.min(2000, 4e6 / system.size));
  const isOpen = isAdaptive(problem) && problem.solver.integrator === undefined;
  let [interval, lastStep, lastTime] = [isOpen ? shortest : Infinity, 0, march.time];
  let earlier: Snapshot['fields'] | undefined;
  let lastSwitch: Standing | undefined;

  function switchTo(plan: Draft, firstStep: number): void {
    assembly.adopt((draft = plan));
    march.handOver(...methodOf(problem, draft, assembly, firstStep, log));
  }

  return {
    reviewIfDue() {
      const { steps, time } = march;
      if (steps < lastStep + interval) return;
      const elapsed = time - lastTime;
      const meanStep = elapsed / (steps - lastStep);
      [lastStep, lastTime] = [steps, time];
      interval *= 2;
      if (problem.time.end - time < shortest * meanStep) return;

      const { fields } = system.observe(time, march.stateAt(time));
      const change = earlier ? largestChange(earlier, fields) : Infinity;
      const leastTimeScale = change < 0.5 ? elapsed / change : 0;
      const span = { ...problem.time, start: time };
      earlier = fields;
      const better = betterPlan(problem, draft, { fields, span, meanStep, leastTimeScale }, replan);
      if (!better) return;
      switchTo(better[0], meanStep);
      lastSwitch = better[1];
      switches.push({ time, integrator: namesIn(draft).integrator });
      interval = switches.length < MOST_SWITCHES ? shortest * switches.length : Infinity;
    },
    remember(memory) {
      ({ interval, lastStep, lastTime } = memory.keep({ interval, lastStep, lastTime }));
      ({ earlier, lastSwitch } = memory.keep({ earlier, lastSwitch }));
      const kept = memory.keep({ switches, providers: namesIn(draft) });
      if (!memory.restoring || !lastSwitch) return;
      const plan = replan(restOf(problem, lastSwitch, kept.providers), []);
      if (!plan) throw new Error(`${kept.providers.integrator} cannot be used`);
      switches.push(...kept.switches);
      switchTo(plan, problem.time.every);
    },
  };
}
