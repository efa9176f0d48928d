import type { NagumoError } from '@nagumo/core';
import type { OpenProblem } from '../views/view.js';
import { ask, startWorker } from '../worker/client.js';
import { effectOfChange } from './continuation.js';
import type { Dab, Delivery, Order } from './protocol.js';

/** At a speed of 1, if the machine can keep up. */
const MILLISECONDS_FOR_A_SPAN = 12_000;
/** A wait longer than this is not made up for. */
const LONGEST_WAIT = 400;
/** A worker that has been busy for so long with a run that is no longer wanted is ended. */
const PATIENCE = 1000;

export interface Audience {
  receive(delivery: Delivery, open: OpenProblem): void;
  fail(error: NagumoError): void;
  /** Whether it plays has changed. */
  update(): void;
}

/** Paces the worker's run. One order is under way at a time, so a slow run never builds a queue. */
export class Player {
  speed = 1;
  passesEnd = false;
  isPlaying = false;
  private worker = startWorker();
  private open?: OpenProblem;
  private isShown = false;
  private wishes = { change: false, restart: false, passEnd: false, dabs: [] as Dab[] };
  private last?: Delivery;
  /** It stopped by itself, at the end or for a failure, so a change is to set it going again. */
  private isWaiting = false;
  private isBusy = false;
  /** What is to be ordered next will start the run again. */
  private isOutdated = false;
  private askedAt = 0;

  constructor(private readonly audience: Audience) {
    const everyFrame = (): void => {
      this.replaceStuckWorker();
      this.order();
      requestAnimationFrame(everyFrame);
    };
    requestAnimationFrame(everyFrame);
  }

  show(isShown: boolean): void {
    this.isShown = isShown;
  }

  unload(): void {
    this.open = undefined;
    this.reset();
  }

  change(open: OpenProblem): void {
    if (this.open && effectOfChange(this.open.problem, open.problem) === 'restart')
      this.isOutdated = true;
    this.open = open;
    this.wishes.change = true;
    if (this.isWaiting) this.setPlaying(true);
  }

  paint(dab: Dab): void {
    this.wishes.dabs.push(dab);
    if (this.isWaiting) this.setPlaying(true);
  }

  reset(): void {
    this.isOutdated = true;
    this.wishes = { change: false, restart: true, passEnd: false, dabs: [] };
    if (this.isWaiting) this.setPlaying(true);
  }

  /** To play at the end is to go on for another span, or to start again if the run cannot. */
  setPlaying(isPlaying: boolean): void {
    [this.isPlaying, this.isWaiting] = [isPlaying, false];
    this.wishes.passEnd = isPlaying && this.last?.isAtEnd === true;
    this.audience.update();
  }

  private wait(): void {
    this.setPlaying(false);
    this.isWaiting = true;
  }

  private get hasWishes(): boolean {
    return this.wishes.change || this.wishes.restart || this.wishes.dabs.length > 0;
  }

  private replaceStuckWorker(): void {
    if (!this.isBusy || !this.isOutdated || performance.now() - this.askedAt < PATIENCE) return;
    this.worker.terminate();
    [this.worker, this.isBusy] = [startWorker(), false];
  }

  private order(): void {
    const { open, wishes } = this;
    if (!open || !this.isShown || this.isBusy || !(this.isPlaying || this.hasWishes)) return;
    const elapsed = Math.min(performance.now() - this.askedAt, LONGEST_WAIT);
    const isMoving = this.isPlaying && !wishes.restart;
    const input: Order = {
      text: open.text,
      restart: wishes.restart,
      dabs: wishes.dabs,
      advance: isMoving ? (this.speed * elapsed) / MILLISECONDS_FOR_A_SPAN : 0,
      passEnd: isMoving && (wishes.passEnd || this.passesEnd),
    };
    this.wishes = { change: false, restart: false, passEnd: false, dabs: [] };
    [this.isBusy, this.isOutdated, this.askedAt] = [true, false, performance.now()];
    void ask<Delivery>(this.worker, { name: 'live', input }).then(
      (delivery) => this.receive(delivery, open),
      (error: NagumoError) => this.fail(error),
    );
  }

  private receive(delivery: Delivery, open: OpenProblem): void {
    [this.isBusy, this.last] = [false, delivery];
    if (this.wishes.restart) return;
    if (delivery.restarted) this.wishes.dabs = []; // they name the nodes of the run before
    this.audience.receive(delivery, open);
    const stops = delivery.isAtEnd && !(this.passesEnd && delivery.canGoOn);
    if (stops && this.isPlaying && !this.hasWishes && !this.wishes.passEnd) this.wait();
  }

  private fail(error: NagumoError): void {
    this.isBusy = false;
    if (this.hasWishes) return;
    this.audience.fail(error);
    if (this.isPlaying) this.wait();
  }
}
