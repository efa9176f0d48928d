export interface Thread {
  send(letter: unknown): void;
  /** Ends it, whatever it is doing. */
  stop(): void;
}

/** Where workers come from. */
export interface Platform {
  processors(): number;
  /** Whether the calling thread may sleep. A page's main thread may not. */
  readonly maySleep: boolean;
  /** `handler` is the source of a function of each letter. `onLoss` hears if the worker ends or throws. */
  start(handler: string, onLoss: (cause: string) => void): Thread;
}
