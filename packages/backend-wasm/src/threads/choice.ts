import type { BackendFacts, Problem } from '@nagumo/core';
import { browserPlatform } from './browser.js';
import { nodePlatform } from './node.js';
import type { Platform } from './platform.js';

const MOST_ASKED = 256;
/** Beyond this, most runs wait for memory rather than for processors. */
const MOST_UNASKED = 8;
/** Nodes times fields. With fewer, a pass over them is too brief to hand over. */
const VALUES_PER_THREAD = 32_768;
const NO_PLATFORM = 'more need Node or a cross-origin-isolated page';

export interface ThreadFacts extends BackendFacts {
  /** More than `threads` for one cell, whose kernels may turn out to span a population. */
  readonly poolSize: number;
}

interface ThreadChoice {
  readonly facts: ThreadFacts;
  /** A phrase that starts with "on". */
  readonly reason: string;
  readonly warnings?: readonly string[];
}

export function findPlatform(): Platform | undefined {
  return nodePlatform() ?? browserPlatform();
}

function onThreads(threads: number, why: string, warning?: string): ThreadChoice {
  return {
    facts: { threads, poolSize: threads },
    reason: `on ${threads === 1 ? 'one thread' : `${threads} threads`}, ${why}`,
    warnings: warning === undefined ? [] : [warning],
  };
}

function asAsked(threads: number, platform?: Platform): ThreadChoice {
  if (threads === 1) return onThreads(1, 'as asked');
  if (!platform) {
    const warning = `The run takes one thread, not ${threads}: ${NO_PLATFORM}.`;
    return onThreads(1, `since ${NO_PLATFORM}`, warning);
  }
  const processors = platform.processors();
  const excess = `There are more threads (${threads}) than processors (${processors}), which gains nothing.`;
  return onThreads(threads, 'as asked', threads > processors ? excess : undefined);
}

function byDefault({ axes, fields }: Problem, platform?: Platform): ThreadChoice {
  const values = axes.reduce((product, { size }) => product * size, fields.length);
  const useful = Math.floor(values / VALUES_PER_THREAD);
  const hasGrid = axes.length > 0;
  if (hasGrid && useful < 2) return onThreads(1, 'since the grid is too small to gain from more');
  if (!platform) return onThreads(1, `since ${NO_PLATFORM}`);

  const processors = platform.processors();
  const available = Math.min(processors, MOST_UNASKED);
  if (available < 2) return onThreads(1, 'since there is one processor');
  if (!hasGrid) {
    const reason = `on one thread for one cell, and on up to ${available} for many`;
    return { facts: { threads: 1, poolSize: available }, reason };
  }
  if (useful < available) return onThreads(useful, 'as many as the grid can keep busy');
  return onThreads(
    available,
    available === processors ? 'one for each processor' : 'the most by default',
  );
}

/** How many threads a problem gets, and why. */
export function chooseThreads(
  problem: Problem,
  platform?: Platform,
): ThreadChoice | { declined: string } {
  const { threads } = problem.solver;
  if (threads === undefined) return byDefault(problem, platform);
  const isCount = typeof threads === 'number' && Number.isInteger(threads);
  if (isCount && threads >= 1 && threads <= MOST_ASKED) return asAsked(threads, platform);
  return { declined: `threads must be a whole number from 1 to ${MOST_ASKED}` };
}
