/**
 * Something that a provider gives and another needs. `Value` is what is handed over, and `Facts`
 * what can be told of it before it is built. Capabilities with the same name are the same.
 */
export interface Capability<Value = unknown, Facts = unknown> {
  readonly name: string;
  /** Completes the sentence "It needs …". */
  readonly description: string;
  /** Never set: it only carries the types. */
  readonly types?: { readonly value: Value; readonly facts: Facts };
}

export function defineCapability<Value, Facts = undefined>(
  name: string,
  description: string,
): Capability<Value, Facts> {
  return { name, description };
}
