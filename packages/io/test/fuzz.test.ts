import { NagumoError } from '@nagumo/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CSV, npyHeader, ODE, png, POINTS, readerOf, RECORDING } from './samples';
import { STL, stlHeader, SWC, VTK, WAV } from './samples';

const options = { seed: 1962, numRuns: 100 };

const piece = fc.oneof(
  fc
    .constantFrom(
      ...'()[]{},;:-+*/^<=!&|#%@"\'\\\n\r\t .019exj−²α×\u00a0\0',
      ...['1e999', '99999999999', 'nan', '..', 'sum(', 'shift(', 'sep=', 'solid', 'FIELD a 2\n'],
    )
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 4 }).map((bytes) => Buffer.from(bytes)),
);

/** A sound file with a few stretches overwritten, cut out or lengthened. */
function damaged(sound) {
  const bytes = Buffer.from(sound);
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.option(fc.nat(12), { freq: 2 }), piece);
  const apply = (old, [at, cut, added]) =>
    Buffer.concat([old.subarray(0, at), added, old.subarray(at + (cut ?? added.length))]);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, bytes));
}

const areFinite = (numbers) => numbers.length > 0 && numbers.every(Number.isFinite);
const fillsShape = ({ shape, values }) =>
  values.length > 0 && values.length === shape.reduce((product, size) => product * size);
const isRecord = ({ samples, rate }) => areFinite(samples) && rate > 0 && rate < Infinity;
const arePoints = (points) => areFinite(points.flat(2));

const pictures = fc
  .tuple(
    fc.nat(3),
    fc.nat(3),
    fc.uint8Array({ minLength: 8, maxLength: 60, size: 'max', max: 5 }),
    fc.record({
      depth: fc.constantFrom(0, 1, 4, 8, 16, 255),
      colours: fc.nat(7),
      interlace: fc.nat(2),
    }),
  )
  .map((parts) => png(...parts));

test.each([
  ['ode', damaged(ODE), ({ fields, time }) => fields.length > 0 && time.end > time.start],
  ['swc', damaged(SWC), (rows) => areFinite(rows.flatMap((row) => [...row.position, row.radius]))],
  ['points', damaged(POINTS), arePoints],
  ['stl', damaged(STL), arePoints],
  ['stl', damaged(Buffer.concat([stlHeader(1), Buffer.alloc(50, 63)])), arePoints],
  ['csv', damaged(CSV), fillsShape],
  ['vtk', damaged(VTK), fillsShape],
  ['npy', damaged(Buffer.concat([npyHeader('2, 3'), Buffer.alloc(48)])), fillsShape],
  ['png', pictures, (array) => fillsShape(array) && areFinite(array.values)],
  ['recording', damaged(RECORDING), isRecord],
  ['wav', damaged(WAV), isRecord],
])('a damaged %s file (%#) gives a sound result or a refusal', (kind, files, isSound) => {
  const read = readerOf(kind);
  const outcomes = new Set();
  const property = fc.property(files, (content) => {
    let result;
    try {
      result = read(content);
    } catch (error) {
      if (!(error instanceof NagumoError)) throw error;
      outcomes.add('refused');
      return true;
    }
    outcomes.add('read');
    return isSound(result);
  });
  fc.assert(property, options);
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
