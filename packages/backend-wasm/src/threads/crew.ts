import { NagumoError } from '@nagumo/core';
import type { Board } from './board.js';
import type { Platform, Thread } from './platform.js';
import { handlerSource, type Letter, type Welcome } from './worker.js';

/** A thread watches a shared word this long before it sleeps: about what it takes to wake one. */
const SPIN_MILLISECONDS = 0.05;
const NAP_MILLISECONDS = 50;

export interface CrewSettings {
  readonly platform: Platform;
  /**
   * A worker that is killed runs no code, and a waiting thread gets no events. So one that holds a
   * task counts as dead once it has completed no call for this long. A call takes milliseconds.
   */
  readonly patienceMilliseconds: number;
}

function lossOfWorker(cause: string): NagumoError {
  return new NagumoError('computation', `A worker thread died: ${cause}.`, {
    remedy: 'Run again, or set threads to 1.',
  });
}

/** The workers around a board: their start, their letters, their failures and their end. */
export class Crew {
  /** Why a worker never started, if one did not. The other threads do its share. */
  absence?: string;
  private readonly workers: Thread[] = [];
  private loss?: string;
  private arrived = false;

  constructor(
    private readonly board: Board,
    memory: WebAssembly.Memory,
    private readonly settings: CrewSettings,
  ) {
    Atomics.add(board.letters, 0, 1);
    for (let thread = 1; thread < board.pulses.length; thread++) {
      this.hire({ board, thread, memory, spinMilliseconds: SPIN_MILLISECONDS });
    }
  }

  /** Whether any worker has finished starting. */
  get hasArrived(): boolean {
    return (this.arrived ||= this.board.pulses.some((_, thread) => this.hasStarted(thread)));
  }

  /** Gives the count of letters so far. */
  send(letter: Letter): number {
    const count = Atomics.add(this.board.letters, 0, 1) + 1;
    for (const worker of this.workers) worker.send(letter);
    return count;
  }

  ring(): void {
    Atomics.add(this.board.bell, 0, 1);
    Atomics.notify(this.board.bell, 0);
  }

  demandAlive(): void {
    if (this.loss !== undefined) throw lossOfWorker(this.loss);
    if (Atomics.load(this.board.failed, 0) !== 0) throw lossOfWorker('it met an error');
  }

  /** Returns when the workers have finished the tasks that they took. */
  awaitTasks(): void {
    const { unfinished } = this.board;
    const bedtime = performance.now() + SPIN_MILLISECONDS;
    do {
      if (Atomics.load(unfinished, 0) === 0) return;
    } while (performance.now() < bedtime);

    // Naps are counted rather than timed, so that a process that was suspended loses no worker.
    const { patienceMilliseconds } = this.settings;
    let lastPulse = this.pulse();
    let silentNaps = 0;
    while (!this.nap()) {
      const pulse = this.pulse();
      silentNaps = pulse === lastPulse ? silentNaps + 1 : 0;
      lastPulse = pulse;
      if (silentNaps * NAP_MILLISECONDS >= patienceMilliseconds) {
        this.loss = `it has not answered for ${patienceMilliseconds / 1000} s`;
      }
    }
  }

  dismiss(): void {
    // A letter that never comes sends each to its event loop, where a browser can end it at once.
    Atomics.add(this.board.letters, 0, 1);
    this.ring();
    for (const worker of this.workers.splice(0)) worker.stop();
  }

  private hire(welcome: Welcome): void {
    const onLoss = (cause: string): void => {
      if (this.hasStarted(welcome.thread)) this.loss ??= cause;
      else this.absence ??= cause;
    };
    try {
      const worker = this.settings.platform.start(handlerSource(), onLoss);
      this.workers.push(worker);
      worker.send(welcome);
    } catch (error) {
      onLoss(error instanceof Error ? error.message : String(error));
    }
  }

  private hasStarted(thread: number): boolean {
    return thread > 0 && Atomics.load(this.board.pulses[thread], 0) !== 0;
  }

  /** Waits for one nap at most, and tells whether all tasks are done. */
  private nap(): boolean {
    const { unfinished } = this.board;
    const end = performance.now() + NAP_MILLISECONDS;
    do {
      const left = Atomics.load(unfinished, 0);
      if (left === 0) return true;
      this.demandAlive();
      if (this.settings.platform.maySleep) Atomics.wait(unfinished, 0, left, NAP_MILLISECONDS);
    } while (performance.now() < end);
    return Atomics.load(unfinished, 0) === 0;
  }

  private pulse(): number {
    return this.board.pulses.reduce((sum, pulse) => sum + Atomics.load(pulse, 0), 0);
  }
}
