export interface ObserverParts {
  readonly observers?: unknown;
}
