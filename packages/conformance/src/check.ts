/** One requirement of a contract, for any test runner: `run` throws if it is not met. */
export interface Check {
  readonly name: string;
  run(): Promise<void> | void;
}

export function demand(condition: boolean, message: string): asserts condition {
  if (!condition) throw new Error(message);
}
