import { mismatch, optionalEntries, type Entry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import { refusal } from '../origin.js';
import { withDensityBoundary } from './density-boundary.js';
import type { Extension } from './extension.js';
import { byField, readNumber } from './reading.js';

function readRange(entry: Entry, compiler: Compiler): [number, number] {
  if (entry.kind !== 'list' || entry.items.length !== 2) {
    throw mismatch(entry, '[least, greatest], with null for no bound');
  }
  const [least, greatest] = entry.items.map((item, side) =>
    item.kind === 'scalar' && item.value === null
      ? [-Infinity, Infinity][side]
      : readNumber(item, compiler),
  );
  if (least < greatest) return [least, greatest];
  throw refusal(entry.at, `The lower bound, ${least}, must be below the upper, ${greatest}.`);
}

export const boundsKeys: Extension = {
  complete(problem, root, { compiler }) {
    const section = optionalEntries(root.entries.get('bounds'), 'bounds: { m: [0, 1] }');
    const entries = byField(section, compiler);
    const fields = problem.fields.map((field) => {
      const entry = entries.get(field.name);
      return entry ? { ...field, bounds: readRange(entry, compiler) } : field;
    });
    const boundary = problem.axes.length === 0 && root.entries.get('boundary');
    return {
      ...problem,
      fields: boundary ? withDensityBoundary(fields, boundary, compiler) : fields,
    };
  },
};
