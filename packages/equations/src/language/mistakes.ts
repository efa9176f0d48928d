// Errors for names and calls that do not fit what is declared.
import { suggestName, type NagumoError } from '@nagumo/core';
import { quote, refusal, type Origin } from '../origin.js';
import { axisNames } from '../tree/axes.js';
import { constants } from './functions.js';
import { builtInNames } from './operators.js';
import { plainName } from './spelling.js';

function remedyForName(name: string, known: readonly string[]): string {
  if (axisNames.includes(name)) return `Add ${name} under "domain" if it is an axis.`;
  if (name.startsWith('Δ')) return `For the Laplacian, write laplacian(${name.slice(1) || 'u'}).`;
  const subscript = /^(.+)_([xyz]+)$/.exec(name);
  if (subscript && known.includes(subscript[1])) {
    return `For a derivative, write d${subscript[2]}(${subscript[1]}).`;
  }
  const letters = [...name];
  if (letters.length <= 3 && letters.every((letter) => known.includes(letter))) {
    return `For a product, write ${letters.join('*')}. ${suggestName(name, known)}`;
  }
  return suggestName(name, [...known, ...constants.keys()]);
}

export function unknownName(name: string, at: Origin, known: readonly string[]): NagumoError {
  return refusal(at, `Unknown name ${quote(name)}.`, remedyForName(name, known));
}

/** Names from other languages, whose nearest in spelling would mean something else here. */
const FOREIGN_FUNCTIONS = new Map([
  ['randn', 'For a normal random number, write normal(0, 1).'],
  ['diff', 'For derivatives, write dx(u), dxx(u) or laplacian(u).'],
]);

export function unknownFunction(name: string, at: Origin, known: readonly string[]): NagumoError {
  const usual = plainName(name)
    .replace(/^arc/, 'a')
    .replace(/^(Delta|lap|del2)$/, 'laplacian');
  const remedy = FOREIGN_FUNCTIONS.get(name) ?? suggestName(usual, [...known, ...builtInNames()]);
  return refusal(at, `Unknown function ${quote(name)}.`, remedy);
}

export function notAFunction(name: string, at: Origin): NagumoError {
  return refusal(at, `${quote(name)} is not a function.`, `For a product, write ${name}*(…).`);
}

export function notAValue(name: string, at: Origin): NagumoError {
  return refusal(at, `${quote(name)} is a function.`, `Give its arguments: ${name}(…).`);
}

export function checkArity(
  { name, args, at }: { name: string; args: readonly unknown[]; at: Origin },
  [least, most]: readonly [number, number],
): void {
  if (args.length >= least && args.length <= most) return;
  const wanted = `${most > least ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
  const remedy = args.length > most ? 'Check the commas: decimals take a point.' : undefined;
  throw refusal(at, `${name}(…) takes ${wanted}, not ${args.length}.`, remedy);
}
