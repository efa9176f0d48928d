import type { Arena } from '../arena.js';
import type { Procedure } from '../assemble.js';
import { sharedWords, takeTasks, WORDS_PER_CALL, type Board, type Seat } from './board.js';
import type { Crew } from './crew.js';
import type { Governor } from './governor.js';
import type { Job } from './job.js';
import type { Letter } from './worker.js';

const FIRST_CALLS = 256;

/** Writes one job after another on the board, and does them together with the crew. */
export class SharedJob implements Job {
  tasks = 1;
  /** Over all jobs so far. */
  workByWorkers = 0;
  private readonly seat: Seat;
  private readonly indices = new Map<Procedure, number>();
  private work = 0;
  private scratchStride = 0;
  private words = 0;
  private endedTasks = 0;
  private arenaBytes = 0;

  constructor(
    private readonly arena: Arena,
    private readonly board: Board,
    private readonly crew: Crew,
    private readonly governor: Governor,
  ) {
    this.seat = { board, thread: 0, entries: [], calls: new Int32Array(0), letters: 0 };
  }

  begin(work: number, tasks: number, scratchStride: number): this {
    this.work = work;
    this.tasks = tasks;
    this.scratchStride = scratchStride;
    this.words = 0;
    this.endedTasks = 0;
    return this;
  }

  add(
    procedure: Procedure,
    a: number,
    b: number,
    c: number,
    d: number,
    e: number,
    f: number,
  ): void {
    const at = this.words;
    this.words += WORDS_PER_CALL;
    if (this.words > this.seat.calls.length) this.lengthenCalls();
    const { calls } = this.seat;
    calls[at] = this.indices.get(procedure) ?? this.introduce(procedure);
    calls[at + 1] = a;
    calls[at + 2] = b;
    calls[at + 3] = c;
    calls[at + 4] = d;
    calls[at + 5] = e;
    calls[at + 6] = f;
    calls[at + 7] = this.scratchStride;
  }

  endTask(): void {
    const { starts } = this.board;
    if (this.words > starts[this.endedTasks]) starts[++this.endedTasks] = this.words;
  }

  finish(): void {
    const { board, crew, seat, work, endedTasks: tasks } = this;
    if (tasks === 0) return;
    if (this.arenaBytes !== this.arena.bytes) this.send({});
    Atomics.store(board.tasks, 0, tasks);
    Atomics.store(board.unfinished, 0, tasks);
    for (let task = 0; task < tasks; task++) Atomics.store(board.claims, task, seat.letters);

    const posted = performance.now();
    crew.ring();
    const rung = performance.now();
    const own = takeTasks(seat);
    const working = performance.now() - rung;
    crew.awaitTasks();
    const waiting = performance.now() - posted - working;

    if (crew.hasArrived) this.governor.record(work, own, tasks - own, working, waiting);
    this.workByWorkers += (work * (tasks - own)) / tasks;
  }

  private introduce(procedure: Procedure): number {
    const { entry, module, name, imports } = procedure;
    if (!imports) throw new TypeError("Only the calling thread has a program's functions.");
    this.send({ entry: { module, name, imports } });
    const index = this.seat.entries.push(entry) - 1;
    this.indices.set(procedure, index);
    return index;
  }

  private lengthenCalls(): void {
    const calls = sharedWords(Math.max(FIRST_CALLS * WORDS_PER_CALL, 2 * this.seat.calls.length));
    calls.set(this.seat.calls);
    this.seat.calls = calls;
    this.send({ calls });
  }

  private send(letter: Letter): void {
    this.arenaBytes = this.arena.bytes;
    this.seat.letters = this.crew.send(letter);
  }
}
