// Slurm's own commands. No shell stands between, so each argument arrives as it is.
import { spawn } from 'node:child_process';
import { NagumoError } from '@nagumo/core';

export interface Reply {
  readonly succeeded: boolean;
  readonly output: string;
  readonly complaint: string;
}

/** These would filter the queue, or make sbatch wait. */
const MEDDLING = /^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/;

export function callSlurm(command: string, args: readonly string[]): Promise<Reply> {
  const variables = Object.entries(process.env).filter(([name]) => !MEDDLING.test(name));
  // Out of the reach of Ctrl-C, which must not lose the number of a job that was submitted.
  const child = spawn(command, args, {
    env: Object.fromEntries(variables),
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  let [output, complaint] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (complaint += text));
  return new Promise((resolve, reject) => {
    child.on('close', (code) => {
      resolve({ succeeded: code === 0, output, complaint: complaint.trim() });
    });
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'ENOENT' ? 'was not found' : `did not start: ${message}`;
      const remedy = "Run this on a cluster's login node. For other schedulers, use --shard.";
      reject(new NagumoError('input', `Slurm's ${command} ${cause}.`, { remedy }));
    });
  });
}

export function onCluster(cluster?: string): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}

/** The most tasks in an array whose indices start at 0. */
async function limitOn(cluster?: string): Promise<number> {
  const { output, complaint } = await callSlurm('scontrol', [
    ...onCluster(cluster),
    'show',
    'config',
  ]);
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(output);
  if (!size) {
    throw new NagumoError('computation', `Slurm did not tell its array limit: ${complaint}`);
  }
  const tasks = /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im.exec(output);
  return Math.min(Number(size[1]), Number(tasks?.[1] ?? Infinity));
}

/** The least of the named clusters' limits, or else the local cluster's. */
export async function arrayLimit(clusters: readonly string[]): Promise<number> {
  const limits = await Promise.all(clusters.length > 0 ? clusters.map(limitOn) : [limitOn()]);
  const limit = Math.min(...limits);
  if (limit > 0) return limit;
  throw new NagumoError('input', 'This cluster allows no job arrays.', {
    remedy: 'Submit jobs of your own with --shard.',
  });
}
