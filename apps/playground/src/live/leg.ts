import type { Frame, Problem, Run, SimulationOptions, Solver } from '@nagumo/core';

/** A stretch of a simulation between two changes. */
export class Leg {
  readonly run: Run;
  private readonly stop = new AbortController();
  private readonly frames: AsyncIterator<Frame>;
  private pending?: Promise<IteratorResult<Frame>>;

  constructor(
    readonly problem: Problem,
    solver: Solver,
    private readonly options: SimulationOptions,
  ) {
    this.run = solver.run(problem, { ...options, signal: this.stop.signal });
    this.frames = this.run[Symbol.asyncIterator]();
  }

  /** The initial state. */
  async first(): Promise<Frame> {
    return (await this.frames.next()).value as Frame;
  }

  /** Nothing, if the frame takes longer than this. The work goes on, for a later call to collect. */
  async next(milliseconds: number): Promise<Frame | undefined> {
    this.pending ??= this.frames.next();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<void>((resolve) => (timer = setTimeout(resolve, milliseconds)));
    const result = await Promise.race([this.pending, late]).finally(() => clearTimeout(timer));
    if (!result) return undefined;
    this.pending = undefined;
    return result.value as Frame | undefined;
  }

  /** The mean step up to a time that it has reached. If it has taken none, the one it was to try. */
  meanStep(time: number): number | undefined {
    const { steps } = this.run.statistics;
    const { start } = this.problem.time;
    return steps > 0 && time > start ? (time - start) / steps : this.options.firstStep;
  }

  close(): void {
    this.stop.abort();
    void this.frames.return?.();
  }
}
