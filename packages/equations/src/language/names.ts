import { quote, refusal, type Origin } from '../origin.js';
import { namePattern, plainName } from './spelling.js';
import type { Syntax } from './syntax.js';

export type Declaration = { readonly name: string; readonly at: Origin } & (
  | { readonly kind: 'field' | 'axis' | 'time' }
  /** A `quantity` is what a morphology tells of its compartments. */
  | { readonly kind: 'data' | 'quantity' }
  | { readonly kind: 'parameter'; readonly body: Syntax }
  | { readonly kind: 'definition'; readonly body: Syntax }
  | { readonly kind: 'function'; readonly body: Syntax; readonly argumentNames: readonly string[] }
  | {
      readonly kind: 'program';
      readonly evaluate: (...args: number[]) => number;
      /** Absent if it takes any number of arguments. */
      readonly arity?: number;
    }
);

/** Values by name. A name is also found in another spelling (α for alpha), if only one fits. */
export class NameTable<Value> {
  private readonly exact = new Map<string, Value>();
  private readonly plain = new Map<string, Value | undefined>();

  set(name: string, value: Value): void {
    const plain = plainName(name);
    this.exact.set(name, value);
    this.plain.set(plain, this.plain.has(plain) ? undefined : value);
  }

  getExact(name: string): Value | undefined {
    return this.exact.get(name);
  }

  get(name: string): Value | undefined {
    return this.exact.get(name) ?? this.plain.get(plainName(name));
  }

  names(): string[] {
    return [...this.exact.keys()];
  }

  values(): Value[] {
    return [...this.exact.values()];
  }
}

const wholeName = new RegExp(`^${namePattern}$`, 'u');

export function checkName(name: string, at: Origin): void {
  if (!wholeName.test(name)) {
    const remedy = 'A name starts with a letter, and goes on with letters, digits and "_".';
    throw refusal(at, `${quote(name)} is not a name.`, remedy);
  }
  // Names become keys of plain objects, in results and in the scopes of plug-ins.
  if (['and', 'or', 'not'].includes(name) || name in Object.prototype) {
    throw refusal(at, `The name ${quote(name)} is reserved.`, 'Choose another name.');
  }
}

const roles: Record<Declaration['kind'], string> = {
  field: 'a field',
  axis: 'an axis of the domain',
  time: 'the time',
  data: 'data',
  quantity: 'a quantity of the morphology',
  parameter: 'a parameter',
  definition: 'a definition',
  function: 'a definition',
  program: 'a definition',
};

export function declare(names: NameTable<Declaration>, declaration: Declaration): void {
  const { name, at } = declaration;
  checkName(name, at);
  const similar = names.get(name);
  const isCoordinate = similar?.kind === 'axis' || similar?.kind === 'time';
  const earlier = isCoordinate ? similar : names.getExact(name);
  if (earlier) {
    throw refusal(at, `${quote(name)} is already ${roles[earlier.kind]}.`, 'Choose another name.');
  }
  names.set(name, declaration);
}
