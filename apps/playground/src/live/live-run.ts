import { NagumoError, type Explanation, type Frame, type Problem, type Solver } from '@nagumo/core';
import { contains, parseProblem } from '@nagumo/equations';
import { frameInterval, spanOf } from './cadence.js';
import {
  continuedFrom,
  effectOfChange,
  haveSameNodes,
  holdsWholeState,
  painted,
} from './continuation.js';
import { Leg } from './leg.js';
import type { Delivery, Order } from './protocol.js';

/** Frames are gathered for so many milliseconds at most, and a slow one is awaited for so many. */
const [GATHERING, PATIENCE] = [30, 250];

const COUPLINGS = ['mean', 'firing_rate'];

/** Tells of the initial state. A later leg's start is none, so only the first leg's is passed on. */
const isAboutTheStart = (warning: string): boolean => warning.includes(' starts no larger than ');

const NOTES = {
  observers: '"observe" is left out of this picture; nagumo run reports what it finds.',
  partialState:
    'The state holds particles, constraints or integrals, so there is no brush, and a change starts the run again.',
  otherGrid: 'The change called for another discretisation, so the run has started again.',
};

interface State {
  readonly text: string;
  /** As its text has it. */
  readonly problem: Problem;
  /** Of the first leg, whose space the later ones keep. */
  readonly firstChoice: Explanation;
  readonly leg: Leg;
  readonly frame: Frame;
  readonly notes: readonly string[];
  readonly startWarnings: readonly string[];
}

function forTheScreen(problem: Problem, end = problem.time.end): Problem {
  const time = { start: problem.time.start, end, every: frameInterval(problem) };
  return { ...problem, time, observers: undefined };
}

/** The resolver would refuse them too, but with a reason for every space. */
function refuseCoupledCells({ axes, fields }: Problem): void {
  const isCoupled = fields.some(({ equation }) =>
    contains(equation, (node) => node.kind === 'operator' && COUPLINGS.includes(node.name)),
  );
  if (axes.length > 0 || !isCoupled) return;
  throw new NagumoError('input', 'These cells are coupled, so one of them cannot run alone.', {
    remedy: 'Open the Population tab.',
  });
}

/** A later leg is told its space, so the reasons for that are the first leg's. */
function mergedReasons(firstChoice: Explanation, explanation: Explanation): Explanation {
  const merged = (part: 'chosen' | 'declined'): Explanation['chosen'] => [
    ...firstChoice[part].filter(({ role }) => role === 'space'),
    ...explanation[part].filter(({ role }) => role !== 'space'),
  ];
  return { ...explanation, chosen: merged('chosen'), declined: merged('declined') };
}

/** A simulation that can be changed as it runs. After a failure, it stands at its last good frame. */
export class LiveRun {
  private state?: State;
  private hasFailed = false;
  private continuations = 0;
  /** What the page has yet to be told. It outlives an order that fails. */
  private news: { restarted: boolean; explanation?: Explanation; frames: Frame[] } = {
    restarted: false,
    frames: [],
  };
  /** Time that has been ordered and not yet covered by a whole frame. */
  private owed = 0;

  constructor(
    private readonly solver: Solver,
    private readonly limits: { readonly byteLimit: number },
  ) {}

  async fulfil(order: Order): Promise<Delivery> {
    try {
      this.state = await this.changed(order);
      this.hasFailed = false;
      this.state = await this.advanced(this.state, order.advance);
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
    return this.deliver(this.state);
  }

  private async changed({ text, restart, dabs, passEnd }: Order): Promise<State> {
    const { state } = this;
    const problem = text === state?.text ? state.problem : parseProblem(text);
    if (!state || restart) return this.started(text, problem);

    const effect = problem === state.problem ? 'none' : effectOfChange(state.problem, problem);
    const goesPastEnd = passEnd && state.frame.time >= state.leg.problem.time.end;
    if (effect === 'none' && dabs.length === 0 && !goesPastEnd && !this.hasFailed)
      return { ...state, text, problem };
    if (effect === 'restart' || !holdsWholeState(problem, state.frame))
      return this.started(text, problem);
    const continued = await this.continued({
      ...state,
      text,
      problem,
      frame: painted(state.frame, dabs),
    });
    return continued ?? this.started(text, problem, [NOTES.otherGrid]);
  }

  private async started(text: string, problem: Problem, notes: string[] = []): Promise<State> {
    this.state?.leg.close();
    this.state = undefined;
    refuseCoupledCells(problem);
    const leg = new Leg(forTheScreen(problem), this.solver, this.limits);
    const firstChoice = this.solver.explain(leg.problem, this.limits);
    const frame = await leg.first();
    if (!holdsWholeState(problem, frame)) notes.push(NOTES.partialState);
    if (problem.observers) notes.push(NOTES.observers);
    this.news = { restarted: true, explanation: firstChoice, frames: [frame] };
    [this.owed, this.continuations] = [0, 0];
    const startWarnings = leg.run.warnings.filter(isAboutTheStart);
    return { text, problem, firstChoice, leg, frame, notes, startWarnings };
  }

  /** Nothing, if the problem now needs other nodes than the frame's. */
  private async continued(state: State): Promise<State | undefined> {
    const { problem, frame, firstChoice } = state;
    const span = spanOf(problem);
    const spans = Math.floor((frame.time - problem.time.start) / span + 1e-9) + 1;
    const end = spans === 1 ? problem.time.end : problem.time.start + spans * span;
    // Noise is drawn by the count of steps from a run's start, so one seed would repeat it.
    const seed = problem.seed + ++this.continuations;
    const rest = continuedFrom(
      forTheScreen({ ...problem, seed }, end),
      frame,
      firstChoice.plan.space,
    );

    const firstStep = state.leg.meanStep(frame.time);
    let leg: Leg;
    try {
      leg = new Leg(rest, this.solver, { ...this.limits, firstStep });
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      this.solver.explain(problem, this.limits); // throws if no space will do
      return undefined;
    }
    const first = await leg.first();
    if (!haveSameNodes(first.grid, frame.grid)) return void leg.close();
    state.leg.close();
    if (
      problem !== this.state?.problem ||
      leg.run.plan.integrator !== state.leg.run.plan.integrator
    ) {
      const explanation = this.solver.explain(rest, this.limits);
      this.news.explanation = mergedReasons(firstChoice, explanation);
    }
    this.news.frames.push(first);
    return { ...state, leg, frame: first };
  }

  private async advanced(state: State, share: number): Promise<State> {
    if (share === 0) return state;
    const { every, end } = state.leg.problem.time;
    const ordered = share * spanOf(state.problem);
    this.owed = Math.min(this.owed, every) + ordered;
    const deadline = performance.now() + GATHERING;
    while (this.owed >= every && state.frame.time < end) {
      const frame = await state.leg.next(PATIENCE);
      if (!frame) break;
      this.state = state = { ...state, frame };
      this.news.frames.push(frame);
      this.owed -= every;
      if (performance.now() > deadline) break;
    }
    return state;
  }

  private deliver(state: State): Delivery {
    const { problem, frame, leg, notes, startWarnings } = state;
    const { restarted, explanation, frames } = this.news;
    this.news = { restarted: false, frames: [] };
    const isWanted = (other: Frame): boolean => other === frame || problem.axes.length < 2;
    return {
      restarted,
      frames: frames.map((other) =>
        isWanted(other) ? other : { ...other, fields: {}, outputs: {}, particles: undefined },
      ),
      explanation,
      integrator: leg.run.statistics.switches.at(-1)?.integrator ?? leg.run.plan.integrator,
      warnings: [...startWarnings, ...leg.run.warnings.filter((text) => !isAboutTheStart(text))],
      notes,
      canGoOn: holdsWholeState(problem, frame),
      isAtEnd: frame.time >= leg.problem.time.end,
    };
  }
}
