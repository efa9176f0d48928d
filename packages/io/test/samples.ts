// Small sound files of each format, and a way to read any content as one of them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { createFileLoader, loadProblem, readRecording } from '@nagumo/io';
import { scratch } from './scratch';

const READERS = {
  ode: (path) => loadProblem(path).problem,
  swc: (path) => createFileLoader().morphology(path),
  points: (path) => createFileLoader().curves(path),
  stl: (path) => createFileLoader().surface(path).flat(),
  recording: (path) => readRecording(path),
  wav: (path) => readRecording(path),
};

/** Reads contents as the kind of file named. Other kinds, such as csv and png, are data. */
export function readerOf(kind) {
  const path = join(scratch(), `a.${kind}`);
  const readPath = () => READERS[kind]?.(path) ?? createFileLoader().array(path, {});
  const read = (content) => {
    writeFileSync(path, content);
    return readPath();
  };
  return Object.assign(read, { path, readPath });
}

function pngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export function png(width, height, rows, { depth = 8, colours = 0, interlace = 0 } = {}) {
  const header = Buffer.from([...Buffer.alloc(8), depth, colours, 0, 0, interlace]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(rows)),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

export function npyHeader(shape) {
  const text = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`;
  return Buffer.from(`\x93NUMPY\x01\0\x76\0${text.padEnd(117)}\n`, 'latin1');
}

export function stlHeader(triangles) {
  const header = Buffer.alloc(84);
  header.writeUInt32LE(triangles, 80);
  return header;
}

export const ODE = `par a=0.5, n=2
wiener w
!b=2*a
f(p,q)=p^2-q/3
s=sum(0,n-1)of(shift(x0,i'))
x[0..1]'=-b*x[j]+f(s,u)
du/dt=if(u<1)then(a)else(-u)+0.1*w
aux e=u^2
global 1 u-1 {u=0;a=a+1}
init u=-1.5
x0(0)=1
@ total=2, dt=0.1, meth=euler
done
`;
export const SWC = '# cell\n1 1 0 0 0 5.5 -1\n2 3 10.5 -0.0015 0 1.5 1\n3 3 20 2 0.5 0.75 2\n';
export const POINTS = 'x y z\n0.5 0.25 -0.0015\n9.5 0.5 0.75\n0.25 9.5 2.5\n';
export const CSV = 'a,b\n-0.0015,2.5\n3,4\n';
export const STL =
  'solid s\nfacet normal 0 0 1\nouter loop\nvertex -0.5 0 0\nvertex 1 0 0\nvertex 0 1 0\n' +
  'endloop\nendfacet\nendsolid s\n';
export const VTK =
  '# vtk DataFile Version 3.0\nt\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 2 1\n' +
  'POINT_DATA 4\nSCALARS u double 1\nLOOKUP_TABLE default\n0.5 -0.0015\n3 4\n';
export const RECORDING = 'time,p\n0,-0.0015\n0.5,2\n1,-3\n1.5,1\n2,-1\n';
/** One channel of 16 bits, at 8 samples a second. */
export const WAV = Buffer.from(
  'RIFF\x2c\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x08\0\0\0\x10\0\0\0\x02\0\x10\0data\x08\0\0\0abcdefgh',
  'latin1',
);
