export interface NetworkParts {
  readonly network?: unknown;
}
