import { fork, type ChildProcess } from 'node:child_process';
import { NagumoError } from '@nagumo/core';
import type { SweepDefinition } from '../definition.js';
import type { CaseResult } from '../folder/record.js';
import type { Assignment } from './serve.js';

/** A Node script that calls `serveCases`. */
export interface WorkerScript {
  readonly path: string;
  readonly args?: readonly string[];
}

export interface Death {
  readonly cause: string;
}

const STDERR = 2;

function causeOf(code: number | null, signal: NodeJS.Signals | null): string {
  if (signal === null) return `Its worker exited with code ${code}.`;
  const hint = signal === 'SIGKILL' ? ', as happens when memory runs out' : '';
  return `Its worker was killed by ${signal}${hint}.`;
}

/** A process and not a thread, so that nothing that a case does can take the sweep down. */
export class WorkerProcess {
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private death?: Death;
  /** For the latest case. */
  private waiter?: { resolve(outcome: CaseResult | Death): void; reject(error: Error): void };

  constructor(
    { path, args = [] }: WorkerScript,
    private readonly definition: SweepDefinition,
  ) {
    // What a plug-in prints must not mix with a report. This serialisation keeps NaN.
    this.child = fork(path, args, {
      stdio: ['ignore', STDERR, STDERR, 'ipc'],
      serialization: 'advanced',
    });
    this.child.on('message', (result: CaseResult) => this.waiter?.resolve(result));
    this.child.on('error', ({ message }) => {
      const reason = `A worker did not start: ${message}.`;
      this.waiter?.reject(new NagumoError('computation', reason, { remedy: 'Ask for fewer.' }));
    });
    this.ended = new Promise((resolve) => {
      this.child.on('exit', (code, signal) => {
        this.death = { cause: causeOf(code, signal) };
        this.waiter?.resolve(this.death);
        resolve();
      });
    });
  }

  /** One case at a time. */
  run(number: number): Promise<CaseResult | Death> {
    const { child, definition } = this;
    if (this.death) return Promise.resolve(this.death);
    const assignment: Assignment = this.waiter ? { number } : { number, definition };
    return new Promise((resolve, reject) => {
      this.waiter = { resolve, reject };
      // A message is undeliverable only if the worker is ending, which is reported as that.
      if (child.connected) child.send(assignment, () => {});
    });
  }

  /** A worker holds nothing that is worth saving. Resolves when it is gone. */
  async stop(): Promise<void> {
    if (this.child.pid === undefined) return;
    this.child.kill('SIGKILL');
    await this.ended;
  }
}
