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
  private readonly ended: Promise<Death>;
  private isBriefed = false;

  constructor(
    { path, args = [] }: WorkerScript,
    private readonly definition: SweepDefinition,
  ) {
    // What a plug-in prints must not mix with a report. This serialisation keeps NaN.
    this.child = fork(path, args, {
      stdio: ['ignore', STDERR, STDERR, 'ipc'],
      serialization: 'advanced',
    });
    this.ended = new Promise((resolve, reject) => {
      this.child.on('exit', (code, signal) => resolve({ cause: causeOf(code, signal) }));
      this.child.on('error', ({ message }) => {
        const remedy = 'Ask for fewer workers.';
        reject(new NagumoError('computation', `A worker did not start: ${message}.`, { remedy }));
      });
    });
  }

  run(number: number): Promise<CaseResult | Death> {
    const { child, definition } = this;
    const assignment: Assignment = this.isBriefed ? { number } : { number, definition };
    this.isBriefed = true;
    return new Promise((resolve, reject) => {
      child.once('message', (result: CaseResult) => resolve(result));
      this.ended.then(resolve, reject);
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
