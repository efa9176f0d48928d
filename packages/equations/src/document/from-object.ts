import type { Problem } from '@nagumo/core';
import { plainWord } from '../language/spelling.js';
import { checkLength, formatCount, limits } from '../limits.js';
import { quote, refusal, type Origin } from '../origin.js';
import { childPath, type Entry } from './entry.js';

/** Arrays here may hold millions of values, which their sections check. */
const bulkPaths = /^((initial|data)\.[^.]+(\.values)?|mask\.values|domain\.morphology)$/;

function isArrayLike(value: object): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function scalar(value: string | number | boolean | null, at: Origin): Entry {
  const text = value === null ? '' : String(value);
  checkLength(text.length, at);
  return { kind: 'scalar', value, source: { text, originAt: () => at }, at, key: at };
}

/** A program's value as entries. A key whose value is `undefined` counts as absent. */
export function entryFromObject(
  root: unknown,
  rootPath = '',
  places: Problem['places'] = {},
): Entry {
  let count = 0;

  function convert(value: unknown, path: string, depth: number): Entry {
    const at: Origin = {
      path,
      locate: () => (Object.hasOwn(places, path) ? places[path] : undefined),
    };
    const origins = { at, key: at };
    if (++count > limits.entries || depth > limits.yamlDepth) {
      const most = `${formatCount(limits.entries)} entries or ${limits.yamlDepth} levels`;
      throw refusal(
        at,
        `The problem has more than ${most}.`,
        'Check that it does not hold itself.',
      );
    }
    if (value === null || value === undefined) return scalar(null, at);
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
      return scalar(value, at);
    }
    if (typeof value === 'function') {
      return { kind: 'function', evaluate: value as () => number, ...origins };
    }
    if (typeof value === 'object' && isArrayLike(value)) {
      if (bulkPaths.test(path)) {
        return { kind: 'values', values: value as ArrayLike<number>, ...origins };
      }
      const items = Array.from(value, (item, i) => convert(item, childPath(path, i), depth + 1));
      return { kind: 'list', items, ...origins };
    }
    if (Object.prototype.toString.call(value) !== '[object Object]') {
      throw refusal(at, 'This value is not plain data.', 'Use objects, arrays, numbers and text.');
    }
    const entries = new Map<string, Entry>();
    for (const [written, item] of Object.entries(value)) {
      const key = plainWord(written);
      if (entries.has(key)) throw refusal(at, `The key ${quote(key)} appears twice.`);
      if (item !== undefined) entries.set(key, convert(item, childPath(path, key), depth + 1));
    }
    return { kind: 'map', entries, ...origins };
  }

  return convert(root, rootPath, 0);
}
