import { backend } from './contracts/backend.js';
import { integrator, toleranceOf } from './contracts/integrator.js';
import { vortexPhase } from './contracts/observers.js';
import type { Problem } from './contracts/problem.js';
import type {
  Explanation,
  Plan,
  Reason,
  Run,
  RunOptions,
  SimulationOptions,
} from './contracts/run.js';
import { isAdaptive } from './contracts/time-grid.js';
import { NagumoError } from './errors.js';
import { shortly } from './loop/diagnosis.js';
import { flowProvider } from './loop/flow.js';
import { frameCount } from './loop/frame-times.js';
import type { Replan } from './loop/review.js';
import { createRun } from './loop/run.js';
import { adviser } from './resolver/absent.js';
import { Assembly } from './resolver/assembly.js';
import type { Capability } from './resolver/capability.js';
import { resolveObserver } from './resolver/observers.js';
import { checkOptions, givenOptions } from './resolver/options.js';
import type { CheckContext, Plugin, Provider } from './resolver/provider.js';
import { keysToLeaveOut } from './resolver/remedy.js';
import { bytesOf, resolve, type Resolution } from './resolver/resolve.js';
import { restricted } from './resolver/restriction.js';
import { resolveAgain } from './resolver/resumption.js';
import { checkContext, supplierOf, type Draft } from './resolver/search.js';

type Limits = Pick<RunOptions, 'byteLimit'>;

export interface Built<Value> extends CheckContext {
  readonly value: Value;
  readonly chosen: readonly Reason[];
  readonly declined: readonly Reason[];
  readonly warnings: readonly string[];
  /** Anything else that the same plan provides or offers. */
  get<Other>(capability: Capability<Other>): Other;
  /** Releases the plan's memory. Nothing that it built may be used afterwards. */
  close(): void;
}

/** Each method throws a `NagumoError` with the reasons if nothing fits the problem. */
export interface Solver {
  readonly providers: readonly Provider[];
  explain(problem: Problem, limits?: Limits): Explanation;
  run(problem: Problem, options?: SimulationOptions): Run;
  /**
   * Resolves and builds any capability, a third party's too. One that needs no equations, such as
   * a backend, takes `{ solver }` in place of the problem, or nothing.
   */
  build<Value>(
    capability: Capability<Value>,
    problem?: Problem | Pick<Problem, 'solver'>,
    limits?: Limits,
  ): Built<Value>;
  /**
   * The problem without the solver keys that serve only other work. `build` refuses an integrator
   * or a step that it would not use, so a problem that was written for a run passes through here.
   */
  restrictTo(capability: Capability, problem: Problem): Problem;
}

interface RunPlan {
  readonly problem: Problem;
  readonly resolution: Resolution;
  readonly explanation: Explanation;
  readonly observers: ReadonlyMap<string, Draft>;
}

const NO_PROBLEM: Problem = {
  parameters: {},
  fields: [],
  axes: [],
  seed: 0,
  time: { start: 0, end: 0, every: 1 },
  probes: [],
  solver: {},
};

const warningsOf = ({ draft }: Resolution): string[] => [
  ...new Set(draft.flatMap(({ verdict }) => verdict.warnings ?? [])),
];

/** The problem with the step that its integrator chose, if that had to choose one. */
function settled(problem: Problem, { draft }: Resolution): Problem {
  const dt = supplierOf(draft, integrator)?.verdict.dt;
  return dt ? { ...problem, solver: { ...problem.solver, dt } } : problem;
}

function explanationOf(given: Problem, resolution: Resolution): Explanation {
  const problem = settled(given, resolution);
  const { draft, chosen, declined } = resolution;
  const plan = {
    ...Object.fromEntries(chosen.map(({ role, name }) => [role, name])),
    ...Object.fromEntries(givenOptions(problem)),
    threads: checkContext(problem, draft).factsOf(backend)?.threads ?? 1,
    ...(isAdaptive(problem) && { tolerance: toleranceOf(problem) }),
  } as Plan;
  const warnings = warningsOf(resolution);
  if (!isAdaptive(problem) && problem.solver.tolerance !== undefined) {
    warnings.push('The steps are fixed, so the tolerance does not bound their error.');
  }
  const { dt = 0 } = given.solver;
  if (dt > (1 + 1e-9) * problem.time.every && frameCount(problem.time) > 2) {
    warnings.push(
      `Steps end at each frame, so they are ${shortly(problem.time.every)} long, not ${dt}. ` +
        'Make time.every a multiple of dt.',
    );
  }
  const { longestStableStep = Infinity } = checkContext(problem, draft).factsOf(integrator) ?? {};
  return {
    plan,
    chosen,
    declined,
    warnings,
    ...(longestStableStep < Infinity && { longestStableStep }),
  };
}

/** Of providers with the same name, the first counts if they are the same; otherwise it is an error. */
function providersOf(plugins: readonly Plugin[]): Provider[] {
  const byName = new Map<string, Provider>();
  for (const provider of plugins.flatMap((plugin) => plugin.providers)) {
    const name = `${provider.provides.name} "${provider.name}"`;
    const earlier = byName.get(name) ?? provider;
    if (earlier.summary !== provider.summary) {
      throw new NagumoError('input', `Two plug-ins provide the ${name}.`, {
        remedy: 'Leave one of them out.',
      });
    }
    byName.set(name, earlier);
  }
  return [...byName.values()];
}

/** The problem with the phases of its vortices put into its formulas. */
function withPhases(problem: Problem, providers: readonly Provider[], byteLimit?: number): Problem {
  if (!problem.vortices) return problem;
  const { draft } = resolve(vortexPhase, { ...problem, solver: {} }, providers, byteLimit);
  return new Assembly(problem, draft, () => undefined).get(vortexPhase);
}

/** Where costs are equal, the plug-in listed first wins. */
export function createSolver(plugins: readonly Plugin[]): Solver {
  const providers = providersOf(plugins);
  const advised = adviser(plugins, providers);
  function resolveRun(problem: Problem, byteLimit?: number): Resolution {
    const attempt = (posed: Problem): Resolution =>
      resolve(integrator, posed, providers, byteLimit);
    checkOptions(problem, providers); // a misspelt key has a remedy of its own
    try {
      return attempt(problem);
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      const remedy = keysToLeaveOut(problem, (posed) => explanationOf(posed, attempt(posed)));
      throw remedy
        ? new NagumoError(error.kind, error.reason, { place: error.place, remedy })
        : error;
    }
  }
  function planRun(given: Problem, { byteLimit, resume }: SimulationOptions = {}): RunPlan {
    const problem = withPhases(given, providers, byteLimit);
    const resolveFor = (planned: Problem): Resolution =>
      resolve(integrator, planned, providers, byteLimit);
    const resolution = resume
      ? resolveAgain(problem, resume, resolveFor)
      : resolveRun(problem, byteLimit);
    const explained = { ...explanationOf(problem, resolution) };
    const observers = new Map<string, Draft>();
    let bytes = bytesOf(resolution.draft);
    for (const name of Object.keys(problem.observers ?? {})) {
      const own = resolveObserver(name, problem, providers, byteLimit, bytes);
      observers.set(name, own.draft);
      bytes += bytesOf(own.draft);
      explained.chosen = [...explained.chosen, ...own.chosen];
      explained.warnings = [...explained.warnings, ...warningsOf(own)];
    }
    return { problem, resolution, explanation: explained, observers };
  }
  return {
    providers,
    explain: (problem, limits) =>
      advised(integrator, problem, () => planRun(problem, limits)).explanation,
    run(given, options = {}) {
      const { problem, resolution, explanation, observers } = advised(integrator, given, () =>
        planRun(given, options),
      );
      const replan: Replan = (rest, beside) => {
        try {
          return resolve(integrator, rest, providers, options.byteLimit, bytesOf(beside)).draft;
        } catch (error) {
          if (error instanceof NagumoError) return undefined;
          throw error;
        }
      };
      return createRun(
        settled(problem, resolution),
        resolution.draft,
        explanation,
        replan,
        options,
        observers,
      );
    },
    restrictTo: (capability, problem) => restricted(capability, problem, providers),
    build(capability, given, limits) {
      const whole = given && 'fields' in given ? given : { ...NO_PROBLEM, ...given };
      const problem = advised(capability, whole, () =>
        withPhases(whole, providers, limits?.byteLimit),
      );
      const available = [
        ...providers,
        flowProvider(providers, () => resolution.draft, limits?.byteLimit),
      ];
      const resolution: Resolution = advised(capability, problem, () =>
        resolve(capability, problem, available, limits?.byteLimit),
      );
      const warnings = warningsOf(resolution);
      if (problem.observers) warnings.push('Only a run has observers, so "observe" is left out.');
      const assembly = new Assembly(problem, resolution.draft, (text) => warnings.push(text));
      return {
        ...checkContext(problem, resolution.draft),
        value: assembly.get(capability),
        chosen: resolution.chosen,
        declined: resolution.declined,
        warnings,
        get: (other) => assembly.get(other),
        close: () => assembly.close(),
      };
    },
  };
}
