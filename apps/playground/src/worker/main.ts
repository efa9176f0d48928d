// The one script of every worker, so that the plug-ins are bundled and fetched once.
import { createSolver } from '@nagumo/core';
import { plugins } from 'nagumo';
import { LiveRun } from '../live/live-run.js';
import type { Order } from '../live/protocol.js';
import { tasks } from '../views/tasks.js';
import type { TaskContext } from '../views/view.js';
import { failureOf, type Reply, type Request } from './messages.js';

/** A link may ask for any grid, and a tab that takes much more than this is liable to be closed. */
const BYTE_LIMIT = 2 ** 30;

type Handler = (input: never, context: TaskContext<unknown>) => unknown;

const solver = createSolver(plugins);
const live = new LiveRun(solver, { byteLimit: BYTE_LIMIT });
const handlers: Record<string, Handler> = { ...tasks, live: (order: Order) => live.fulfil(order) };
const reply = (message: Reply): void => postMessage(message);
const context: TaskContext<unknown> = {
  solver,
  byteLimit: BYTE_LIMIT,
  report: (update) => reply({ update }),
};

async function answer({ name, input }: Request): Promise<void> {
  try {
    reply({ result: await handlers[name](input as never, context) });
  } catch (error) {
    reply({ failure: failureOf(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void answer(data));
