export interface NetworkSpecification {
  readonly network?: unknown;
}
