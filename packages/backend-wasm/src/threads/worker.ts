// All that a worker runs. It is sent as text, so no bundler has to find a second entry file. Hence
// these functions refer to nothing outside themselves. Nor do they name an inner function, which
// some bundlers would wrap in a helper of their own.
import { takeTasks, type Board, type Entry, type Seat } from './board.js';
import { commonFunctionsSource } from './common-functions.js';

/** The first letter. */
export interface Welcome {
  readonly board: Board;
  readonly thread: number;
  readonly memory: WebAssembly.Memory;
  readonly spinMilliseconds: number;
}

/** Each later one gives the next entry, or a longer list of calls. Any may follow a growth of the memory. */
export interface Letter {
  readonly entry?: {
    readonly module: WebAssembly.Module;
    readonly name: string;
    /** The module's imports, by their index among the common functions. */
    readonly imports: readonly number[];
  };
  readonly calls?: Int32Array;
}

function read(
  { entry, calls }: Letter,
  seat: Seat,
  memory: WebAssembly.Memory,
  common: readonly Entry[],
): void {
  // Where an engine checks addresses against a size, this brings that size up to date.
  memory.grow(0);
  if (calls) seat.calls = calls;
  if (entry) {
    const host = Object.fromEntries(entry.imports.map((index) => common[index]).entries());
    const { exports } = new WebAssembly.Instance(entry.module, { arena: { memory }, host });
    seat.entries.push(exports[entry.name] as Entry);
  }
}

/** Works and sleeps until a letter is on its way, which only the event loop can deliver. */
function serve(seat: Seat, spinMilliseconds: number, take: typeof takeTasks): void {
  const { bell, letters } = seat.board;
  for (;;) {
    const rung = Atomics.load(bell, 0);
    if (Atomics.load(letters, 0) !== seat.letters) return;
    take(seat);
    const bedtime = performance.now() + spinMilliseconds;
    while (Atomics.load(bell, 0) === rung) {
      if (performance.now() >= bedtime) Atomics.wait(bell, 0, rung);
    }
  }
}

/** Gives the handler of the worker's letters. */
function start(
  readLetter: typeof read,
  serveJobs: typeof serve,
  take: typeof takeTasks,
  common: readonly Entry[],
): (letter: Welcome & Letter) => void {
  let welcome: Welcome | undefined;
  let seat: Seat | undefined;
  return (letter) => {
    const { board, thread, memory, spinMilliseconds } = (welcome ??= letter);
    seat ??= { board, thread, entries: [], calls: new Int32Array(0), letters: 0 };
    Atomics.or(board.pulses[thread], 0, 1);
    try {
      readLetter(letter, seat, memory, common);
      seat.letters++;
      serveJobs(seat, spinMilliseconds, take);
    } catch (error) {
      Atomics.store(board.failed, 0, 1);
      Atomics.notify(board.unfinished, 0);
      throw error;
    }
  };
}

/** An expression whose value is the handler of a worker's letters. */
export function handlerSource(): string {
  return `(${start.toString()})(${[read, serve, takeTasks, commonFunctionsSource()].join(', ')})`;
}
