// Vectors and matrices exist only while a formula is read: trees hold their components.
import type { Expression } from '@nagumo/core';
import { refusal, type Origin } from '../origin.js';
import { add, apply, multiply } from '../tree/build.js';

/** A scalar, or a list: of scalars for a vector, of vectors for the rows of a matrix. */
export type Value = Expression | readonly Value[];

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function mapScalars(value: Value, change: (scalar: Expression) => Expression): Value {
  return isList(value) ? value.map((item) => mapScalars(item, change)) : change(value);
}

export function countScalars(value: Value): number {
  return isList(value) ? value.length * countScalars(value[0]) : 1;
}

function shapeOf(value: Value): string {
  if (!isList(value)) return 'a scalar';
  const [first] = value;
  if (isList(first)) return `a ${value.length}×${first.length} matrix`;
  return `a vector of length ${value.length}`;
}

export function asScalar(value: Value, at: Origin): Expression {
  if (!isList(value)) return value;
  const remedy = 'Make a scalar with div(…) or dot(a, b). To group terms, use round brackets.';
  throw refusal(at, `A scalar is needed here, not ${shapeOf(value)}.`, remedy);
}

export function asVector(value: Value, at: Origin, length?: number): Expression[] {
  if (isList(value) && !isList(value[0]) && value.length === (length ?? value.length)) {
    return value.map((item) => asScalar(item, at));
  }
  const wanted = length === undefined ? 'A vector' : `A vector of length ${length}`;
  const remedy = 'Make a vector with grad(…), or list one component for each axis in [ ].';
  throw refusal(at, `${wanted} is needed here, not ${shapeOf(value)}.`, remedy);
}

export function listOf(items: readonly Value[], at: Origin): Value {
  if (items.length === 0) throw refusal(at, 'This vector is empty.', 'List its components.');
  const [first] = items;
  if (!isList(first)) return items.map((item) => asScalar(item, at));
  return items.map((row) => asVector(row, at, first.length));
}

export function dot(a: Value, b: Value, at: Origin): Expression {
  const left = asVector(a, at);
  const right = asVector(b, at, left.length);
  return left.reduce((sum, item, i) => add(sum, multiply(item, right[i])), add());
}

export function sum(operation: 'add' | 'subtract', a: Value, b: Value, at: Origin): Value {
  if (!isList(a) && !isList(b)) return apply(operation, a, b);
  if (isList(a) && isList(b) && shapeOf(a) === shapeOf(b)) {
    return a.map((item, i) => sum(operation, item, b[i], at));
  }
  const reason = `The two sides differ in shape: ${shapeOf(a)} and ${shapeOf(b)}.`;
  throw refusal(at, reason, 'Make a scalar with div(…) or dot(a, b).');
}

export function product(a: Value, b: Value, at: Origin): Value {
  if (!isList(a)) return mapScalars(b, (item) => multiply(a, item));
  if (!isList(b)) return mapScalars(a, (item) => multiply(item, b));
  if (isList(a[0])) return a.map((row) => dot(row, b, at));
  const reason = `A vector cannot be multiplied by ${shapeOf(b)}.`;
  throw refusal(at, reason, 'Write dot(a, b) for a scalar product, and a matrix on the left.');
}
