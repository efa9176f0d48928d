// The entries of a problem file as they are written, which a checked problem no longer tells.
import { isAlias, isMap, isScalar, parseDocument } from 'yaml';

export interface Written {
  readonly key: string;
  /** Empty unless the value is a single number or formula. */
  readonly text: string;
  /** Where the value stands in the file, unless it is a reference to another. */
  readonly range?: readonly [number, number];
  readonly entries: readonly Written[];
}

/** Sections, their entries, and the parts of those. */
const DEPTH = 3;

/** Expects a text that has been read as a problem. */
export function sectionsOf(source: string): (name: string) => readonly Written[] {
  const file = parseDocument(source, { schema: 'failsafe' });
  const entriesOf = (node: unknown, depth: number): Written[] =>
    (isMap(node) && depth > 0 ? node.items : []).map(({ key, value }) => {
      const meant = isAlias(value) ? value.resolve(file) : value;
      return {
        key: String(key),
        text: isScalar(meant) ? String(meant.value) : '',
        range: isScalar(value) && value.range ? [value.range[0], value.range[1]] : undefined,
        entries: entriesOf(meant, depth - 1),
      };
    });
  const sections = entriesOf(file.contents, DEPTH);
  return (name) => sections.find(({ key }) => key === name)?.entries ?? [];
}
