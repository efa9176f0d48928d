// STL surfaces, ASCII or binary. The order of a triangle's corners decides which side is its front.
import { NagumoError, type Point3, type Surface } from '@nagumo/core';
import { lineAt, utf16Order } from '../text-file.js';
import { excerpt, parseDecimal } from './decimal.js';
import { checkTextSize } from './limits.js';

interface Facet {
  readonly normal: Point3;
  readonly corners: Surface[number];
}

/** A comment of 80 bytes and the count; then for each facet 12 floats and 2 spare bytes. */
const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const MOST_FACETS = 1_000_000;
const remedy = 'Export or copy the STL file again.';

const fault = (reason: string): NagumoError => new NagumoError('input', reason, { remedy });

function countFacets(path: string, start: Buffer, size: number): number {
  if (start.length < HEADER_BYTES) throw fault(`${path} is too short for an STL file.`);
  const count = start.readUInt32LE(HEADER_BYTES - 4);
  const expected = HEADER_BYTES + FACET_BYTES * count;
  if (size !== expected) {
    const cause = size < expected ? 'is cut short' : 'is longer than it says';
    const sizes = `${count} triangles take ${expected} bytes, and it has ${size}`;
    throw fault(`${path} ${cause}, or is no binary STL file: its ${sizes}.`);
  }
  if (count > MOST_FACETS) {
    const reason = `${path} has ${count} triangles, and the limit is ${MOST_FACETS}.`;
    throw new NagumoError('input', reason, { remedy: 'Export a coarser mesh.' });
  }
  return count;
}

function binaryFacets(path: string, bytes: Buffer): Facet[] {
  return Array.from({ length: countFacets(path, bytes, bytes.length) }, (_, facet) => {
    const vector = (index: number): Point3 => {
      const at = HEADER_BYTES + FACET_BYTES * facet + 12 * index;
      return [bytes.readFloatLE(at), bytes.readFloatLE(at + 4), bytes.readFloatLE(at + 8)];
    };
    const corners = [vector(1), vector(2), vector(3)] as const;
    if (corners.flat().every(Number.isFinite)) return { normal: vector(0), corners };
    throw fault(`${path}: a corner of triangle ${facet + 1} is not a finite number.`);
  });
}

function asciiFacets(path: string, text: string): Facet[] {
  // The name of a solid is the rest of its line.
  const words = text.matchAll(/((?:end ?)?solid)\b.*|\S+/gi);
  const advance = (): { word: string; at: number } | undefined => {
    const match = words.next().value;
    if (!match) return undefined;
    const word = match[1] ? match[1].replace(' ', '') : match[0];
    return { word: word.toLowerCase(), at: match.index };
  };
  let next = advance();

  function take<Value>(wanted: string, read: (word: string) => Value | undefined): Value {
    if (!next) throw fault(`${path} is cut short: ${wanted} should follow.`);
    const { word, at } = next;
    next = advance();
    const value = read(word);
    if (value !== undefined) return value;
    const line = lineAt(text, at);
    throw fault(`${path}, line ${line}: ${excerpt(word)} stands where ${wanted} should.`);
  }
  const expect = (...keywords: string[]): void =>
    keywords.forEach((keyword) => take(`"${keyword}"`, (word) => word === keyword || undefined));
  const finite = (word: string): number | undefined => {
    const value = parseDecimal(word.replace(',', '.'));
    return Number.isFinite(value) ? value : undefined;
  };
  // Exporters give a triangle without area a normal of NaN.
  const finiteOrNaN = (word: string): number | undefined =>
    /nan|#ind/.test(word) ? 0 : finite(word);
  function vector(keyword: string, read = finite): Point3 {
    expect(keyword);
    const [x, y, z] = [0, 1, 2].map(() => take('a finite number', read));
    return [x, y, z];
  }

  const facets: Facet[] = [];
  do {
    expect('solid');
    while (next?.word === 'facet') {
      expect('facet');
      const normal = vector('normal', finiteOrNaN);
      expect('outer', 'loop');
      facets.push({ normal, corners: [vector('vertex'), vector('vertex'), vector('vertex')] });
      expect('endloop', 'endfacet');
    }
    take('"facet" or "endsolid"', (word) => word === 'endsolid' || undefined);
  } while (next);
  return facets;
}

/** A binary file may begin with "solid" too, but its count of triangles holds a zero byte. */
function isBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, HEADER_BYTES);
  const order = utf16Order(start);
  const isWideText = order && /^\s*solid/i.test(new TextDecoder(order).decode(start));
  return start.includes(0) && !isWideText;
}

/** Refuses a file that is too large by its start and its size alone. */
export function screenStl(path: string, start: Buffer, size: number): void {
  if (isBinary(start)) countFacets(path, start, size);
  else checkTextSize(path, size);
}

/** Whether n · (b − a) × (c − a) is negative. */
function facesBackwards({ normal, corners: [a, b, c] }: Facet): boolean {
  let volume = 0;
  for (let i = 0; i < 3; i++) {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    volume += normal[i] * ((b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]));
  }
  return volume < 0;
}

export function readStl(
  path: string,
  bytes: Buffer,
  asText: () => string,
): { surface: Surface; warning?: string } {
  const facets = isBinary(bytes) ? binaryFacets(path, bytes) : asciiFacets(path, asText());
  if (facets.length === 0) throw fault(`${path} holds no triangles.`);
  const surface = facets.map(({ corners }) => corners);
  const backwards = facets.filter(facesBackwards).length;
  if (backwards === 0) return { surface };
  const warning =
    `In ${path}, the normals of ${backwards} of the ${facets.length} triangles contradict the ` +
    'order of their corners. The order counts; "reverse: true" turns the surface over.';
  return { surface, warning };
}
