export interface ObserverSpecification {
  readonly observers?: unknown;
}
