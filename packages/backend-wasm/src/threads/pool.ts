import type { Arena } from '../arena.js';
import { createBoard, type Board } from './board.js';
import { Crew, type CrewSettings } from './crew.js';
import { Governor } from './governor.js';
import { AT_ONCE, type Job } from './job.js';
import { SharedJob } from './shared-job.js';

/** Enough that a thread that is late or slow leaves most of its share to the others. */
const TASKS_PER_THREAD = 4;

/** Work is measured by estimates of its time on one thread, in nanoseconds. */
export interface PoolSettings extends CrewSettings {
  readonly threads: number;
  /** The least work of a task. */
  readonly grain: number;
  /** Workers start only after this much work that they could have shared. */
  readonly prelude: number;
  /** The work after which it is judged whether sharing pays. */
  readonly trial: number;
  /** A run with a transform of fewer values than this shares nothing. */
  readonly smallestTransform?: number;
  /** Hears of a worker that never started. The run goes on without it, unless this throws. */
  readonly onAbsence: (cause: string) => void;
}

interface Team {
  readonly board: Board;
  readonly crew: Crew;
  readonly job: SharedJob;
}

/** Ends the workers of a run that was dropped half way. So a crew must not refer to its pool. */
let abandoned: FinalizationRegistry<Crew> | undefined;

/** The threads of one run. Without settings it is the calling thread alone. */
export class Pool {
  readonly threads: number;
  private readonly governor: Governor;
  private team?: Team;
  private allWork = 0;
  private hasLargeWork = false;
  private staysAlone = false;

  constructor(
    private readonly arena: Arena,
    private readonly settings?: PoolSettings,
  ) {
    this.threads = settings?.threads ?? 1;
    this.governor = new Governor(settings?.prelude ?? 0, settings?.trial ?? 0);
  }

  /** Of the work that was large enough to share, the part that workers did. */
  get workersShare(): number {
    return this.team ? this.team.job.workByWorkers / this.allWork : 0;
  }

  /** One, unless something that was `expect`ed is large enough to share. */
  get threadsInUse(): number {
    return this.hasLargeWork ? this.threads : 1;
  }

  /** Whether a failed job may have left a worker writing to the arena. */
  get isUnsettled(): boolean {
    return this.team !== undefined && Atomics.load(this.team.board.unfinished, 0) !== 0;
  }

  /** Whether this much work can ever be shared. */
  isWorthSharing(work: number): boolean {
    return this.settings !== undefined && work >= 2 * this.settings.grain;
  }

  /** Hears at set-up of a kind of job, and gives the number of threads that may work on it. */
  expect(work: number): number {
    if (!this.isWorthSharing(work)) return 1;
    this.hasLargeWork = true;
    return this.threads;
  }

  /** Each axis of a transform moves all values between the threads' caches, which a small one cannot repay. */
  expectTransform(values: number): void {
    this.staysAlone ||= values < (this.settings?.smallestTransform ?? 0);
  }

  /**
   * Starts a job, which must be finished before the next. On thread k, the first argument of each
   * of its calls is raised by k·`scratchStride`, so that each thread has its own work space.
   */
  begin(work: number, scratchStride = 0): Job {
    const { settings, threads } = this;
    if (!settings || this.staysAlone || !this.isWorthSharing(work)) return AT_ONCE;
    this.demandAlive(settings);
    this.allWork += work;
    if (!this.governor.admits(work)) return AT_ONCE;

    const grains = Math.floor(work / settings.grain);
    const perThread = Math.min(TASKS_PER_THREAD, Math.floor(grains / threads));
    const { job } = (this.team ??= this.assemble(settings));
    return job.begin(work, perThread > 0 ? perThread * threads : grains, scratchStride);
  }

  close(): void {
    this.team?.crew.dismiss();
  }

  private demandAlive({ onAbsence }: PoolSettings): void {
    const crew = this.team?.crew;
    crew?.demandAlive();
    if (crew?.absence === undefined) return;
    onAbsence(crew.absence);
    crew.absence = undefined;
  }

  private assemble({ platform, patienceMilliseconds }: CrewSettings): Team {
    const board = createBoard(this.threads, TASKS_PER_THREAD * this.threads);
    const crew = new Crew(board, this.arena.memory, { platform, patienceMilliseconds });
    abandoned ??= new FinalizationRegistry((orphans) => orphans.dismiss());
    abandoned.register(this, crew);
    return { board, crew, job: new SharedJob(this.arena, board, crew, this.governor) };
  }
}
