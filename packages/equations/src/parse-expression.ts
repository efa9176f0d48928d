import type { Expression, Place } from '@nagumo/core';
import { Compiler } from './language/compiler.js';
import { constants } from './language/functions.js';
import { findBuiltIn } from './language/operators.js';
import { plainName } from './language/spelling.js';
import type { Syntax } from './language/syntax.js';
import { anyUsage } from './language/usage.js';
import { checkLength } from './limits.js';
import type { Origin } from './origin.js';
import { axisNames } from './tree/axes.js';

export interface ExpressionOptions {
  /** The axes that `laplacian`, `grad` and the like act along. By default there are three. */
  readonly dimension?: number;
}

function placeIn(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** The names that are used as values and are no built-in. */
function freeNames(root: Syntax): string[] {
  const names = new Set<string>();
  const pending = [root];
  for (const syntax of pending) {
    if (syntax.kind === 'name') names.add(syntax.name);
    if ('args' in syntax) syntax.args.forEach((arg) => pending.push(arg));
  }
  return [...names].filter((name) => !constants.has(plainName(name)) && !findBuiltIn(name));
}

/**
 * One formula as a tree. With `names`, those are the only symbols allowed (list `t` and the axes
 * too, if they may appear); without, every name that is not a built-in is a symbol.
 */
export function parseExpression(
  text: string,
  names?: readonly string[],
  { dimension = axisNames.length }: ExpressionOptions = {},
): Expression {
  const originAt = (offset: number): Origin => ({
    path: 'the formula',
    locate: () => placeIn(text, offset),
  });
  const at = originAt(0);
  checkLength(text.length, at);
  const compiler = new Compiler(dimension);
  const syntax = compiler.parse({ text, originAt });
  for (const name of new Set(names ?? freeNames(syntax)))
    compiler.declare({ kind: 'field', name, at });
  return compiler.tree(syntax, anyUsage, at);
}
