// On a busy machine a worker comes late, or loses its processor while it holds a task. Sharing then
// costs the calling thread more time than it saves. So the caller keeps accounts, works alone after
// a trial that made a loss, and tries again later. Work is in estimated nanoseconds.

const LEAST_JOBS_PER_TRIAL = 8;
/** In trials' worth of work. One loss may be chance, so a rest starts short and doubles. */
const SHORTEST_REST = 0.5;
const LONGEST_REST = 32;

/** Sums over the jobs of a trial. */
class Accounts {
  jobs = 0;
  work = 0;
  ownTasks = 0;
  workersTasks = 0;
  working = 0;
  waiting = 0;

  /** Whether the workers' tasks, at the caller's pace, would have taken longer than it waited. */
  get showGain(): boolean {
    return this.workersTasks * this.working > this.ownTasks * this.waiting;
  }
}

/** Decides when work is offered to the workers. */
export class Governor {
  private trial = new Accounts();
  private nextRest = SHORTEST_REST;

  /** `rest` is the work to be done alone before the first trial. */
  constructor(
    private rest: number,
    private readonly trialWork: number,
  ) {}

  admits(work: number): boolean {
    this.rest -= work;
    return this.rest <= 0;
  }

  /** Hears of a job: who did its tasks, and how long the caller spent on its own and on the others. */
  record(
    work: number,
    ownTasks: number,
    workersTasks: number,
    working: number,
    waiting: number,
  ): void {
    const { trial } = this;
    trial.jobs++;
    trial.work += work;
    trial.ownTasks += ownTasks;
    trial.workersTasks += workersTasks;
    trial.working += working;
    trial.waiting += waiting;
    if (trial.jobs < LEAST_JOBS_PER_TRIAL || trial.work < this.trialWork) return;

    if (trial.showGain) {
      this.nextRest = Math.max(SHORTEST_REST, this.nextRest / 2);
    } else {
      this.rest = this.nextRest * trial.work;
      this.nextRest = Math.min(LONGEST_REST, this.nextRest * 2);
    }
    this.trial = new Accounts();
  }
}
