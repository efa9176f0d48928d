import type { Axis, Expression } from '@nagumo/core';
import {
  asList,
  asMap,
  checkKeys,
  mismatch,
  required,
  wordOf,
  type Entry,
  type MapEntry,
} from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { Usage } from '../language/usage.js';
import { formatCount, limits } from '../limits.js';
import { refusal } from '../origin.js';
import { axisNames } from '../tree/axes.js';
import { readMaskData, type DataSetting } from './data.js';
import { readFormula, readInteger, readNumber } from './reading.js';

const example = 'domain: { x: [0, 1] }';

/** The entry of each axis, in the order x, y, z. Without a domain there are none. */
export function axisEntries(root: MapEntry): Entry[] {
  const section = root.entries.get('domain');
  if (!section) {
    for (const key of ['grid', 'boundary', 'mask', 'probes']) {
      const entry = root.entries.get(key);
      // Without a domain, walls may also stand at the bounds of a population's fields.
      if (!entry || (key === 'boundary' && root.entries.has('bounds'))) continue;
      const remedy = `Add one, for example ${example}, or remove "${key}".`;
      throw refusal(entry.key, `"${key}" needs a "domain".`, remedy);
    }
    return [];
  }
  const domain = asMap(section, example);
  checkKeys(domain, [...axisNames, 'morphology']);
  const names = axisNames.slice(0, Math.max(1, domain.entries.size));
  return names.map((name) =>
    required(domain, name, `${name}: [0, 1] (axes are x, then y, then z)`),
  );
}

function readRange(entry: Entry, compiler: Compiler): [number, number] {
  const { at } = entry;
  const items = asList(entry, '[0, 1]');
  if (items.length !== 2) {
    const remedy = 'Write [lower, upper], with a point for decimals.';
    throw refusal(at, `${at.path} must have two ends, not ${items.length}.`, remedy);
  }
  const [lower, upper] = items.map((item) => readNumber(item, compiler));
  if (lower < upper && Number.isFinite(upper - lower)) return [lower, upper];
  const remedy = 'Write [lower, upper], with a finite length between them.';
  throw refusal(at, `${at.path} cannot run from ${lower} to ${upper}.`, remedy);
}

function readGrid(grid: Entry, dimension: number, compiler: Compiler): number[] {
  if (grid.kind === 'map' || /^\d+\s*x\s*\d/.test(wordOf(grid) ?? '')) {
    throw mismatch(grid, 'a number or a list', 'Write, for example, grid: [128, 64].');
  }
  const items = grid.kind === 'list' ? grid.items : Array<Entry>(dimension).fill(grid);
  if (items.length !== dimension) {
    const reason = `The grid has ${items.length} sizes, but the domain has ${dimension} axes.`;
    throw refusal(grid.at, reason, 'Give one number for each axis, or one for all.');
  }
  const sizes = items.map((item) => readInteger(item, compiler, 1, Number.MAX_SAFE_INTEGER));
  if (sizes.reduce((a, b) => a * b) <= limits.gridNodes) return sizes;
  const remedy = `Keep it below ${formatCount(limits.gridNodes)} nodes in all.`;
  throw refusal(grid.at, `A grid of ${sizes.join(' × ')} is too large for memory.`, remedy);
}

/** The axes without their walls. */
export function readAxes(root: MapEntry, compiler: Compiler): Axis[] {
  const ranges = axisEntries(root).map((entry) => readRange(entry, compiler));
  if (ranges.length === 0) return [];
  const sizes = readGrid(required(root, 'grid', 'grid: 128'), ranges.length, compiler);
  return ranges.map((range, axis) => ({ name: axisNames[axis], range, size: sizes[axis] }));
}

const maskUsage: Usage = {
  allows: ['axis'],
  rule: 'A mask is a condition on position and parameters.',
};

export function readMask(entry: Entry | undefined, setting: DataSetting): Expression | undefined {
  if (entry?.kind === 'map') return readMaskData(entry, setting);
  return entry && readFormula(entry, setting.compiler, maskUsage);
}
