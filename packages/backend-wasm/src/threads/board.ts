// A job is a list of calls of WebAssembly functions, cut into tasks that may run at the same time.
// The calling thread writes it on a board in shared memory, and every thread takes what it can.

/** Takes up to six integers, such as addresses and the ends of a range. */
export type Entry = (...args: number[]) => void;

/** A call is its entry's index, six arguments, and how far the first moves for each thread. */
export const WORDS_PER_CALL = 8;

const CACHE_LINE_BYTES = 64;

/** What the threads of a pool share. All but the last three are single words. */
export interface Board {
  /** Changes whenever the workers should look at the board. They sleep on it. */
  readonly bell: Int32Array;
  /** How many letters each worker has been sent. */
  readonly letters: Int32Array;
  readonly tasks: Int32Array;
  /** Tasks that are open or under way. The calling thread sleeps on it. */
  readonly unfinished: Int32Array;
  /** Not 0 once a worker has thrown. */
  readonly failed: Int32Array;
  /**
   * For each task, 0 if it is taken. An open one holds the count of letters, so that only a worker
   * that has read them all can take it.
   */
  readonly claims: Int32Array;
  /** Where each task's calls start, in words, and where the last one's end. */
  readonly starts: Int32Array;
  /** For each thread, a word that is set as it starts, and changes with each call that it makes. */
  readonly pulses: readonly Int32Array[];
}

/** One thread's view of the work. */
export interface Seat {
  readonly board: Board;
  /** The calling thread is 0. */
  readonly thread: number;
  readonly entries: Entry[];
  calls: Int32Array;
  letters: number;
}

/** Zeros with cache lines to themselves. */
export function sharedWords(count: number): Int32Array {
  const bytes = count * Int32Array.BYTES_PER_ELEMENT + 2 * CACHE_LINE_BYTES;
  return new Int32Array(new SharedArrayBuffer(bytes), CACHE_LINE_BYTES, count);
}

export function createBoard(threads: number, mostTasks: number): Board {
  return {
    bell: sharedWords(1),
    letters: sharedWords(1),
    tasks: sharedWords(1),
    unfinished: sharedWords(1),
    failed: sharedWords(1),
    claims: sharedWords(mostTasks),
    starts: sharedWords(mostTasks + 1),
    pulses: Array.from({ length: threads }, () => sharedWords(1)),
  };
}

/**
 * Does the open tasks that no other thread takes first, and counts them. A thread starts with the
 * same stretch of every job, whose data its cache holds, and then works backwards through the rest.
 *
 * Workers get this function as text, so it may refer to nothing outside itself.
 */
export function takeTasks({ board, thread, entries, calls, letters }: Seat): number {
  const { claims, starts, unfinished, pulses } = board;
  const tasks = Atomics.load(board.tasks, 0);
  const ownFirst = Math.ceil((thread * tasks) / pulses.length);
  const ownEnd = Math.ceil(((thread + 1) * tasks) / pulses.length);
  let taken = 0;
  for (let turn = 0; turn < tasks; turn++) {
    const task = ownFirst + turn < ownEnd ? ownFirst + turn : (ownEnd - 1 - turn + tasks) % tasks;
    if (Atomics.load(claims, task) !== letters) continue;
    if (Atomics.compareExchange(claims, task, letters, 0) !== letters) continue;
    for (let at = starts[task]; at < starts[task + 1]; at += 8) {
      const entry = entries[calls[at]];
      const first = calls[at + 1] + thread * calls[at + 7];
      entry(first, calls[at + 2], calls[at + 3], calls[at + 4], calls[at + 5], calls[at + 6]);
      pulses[thread][0]++;
    }
    taken++;
    if (Atomics.sub(unfinished, 0, 1) === 1 && thread > 0) Atomics.notify(unfinished, 0);
  }
  return taken;
}
