import { NagumoError, type DataArray, type DataSelection, type FileLoader } from '@nagumo/core';
import { isVtk, readVtk, screenVtk } from '../vtk/reader.js';
import { asBuffer, decodeText } from '../text-file.js';
import { checkTextSize } from './limits.js';
import { readNpy, screenNpy } from './npy.js';
import { readPng, screenPng } from './png.js';
import { readPoints } from './points.js';
import { readStl, screenStl } from './stl.js';
import { readSwc } from './swc.js';
import { readTable } from './table.js';

/** The contents of files, by their paths as a problem writes them. */
export type InputFiles = ReadonlyMap<string, Uint8Array>;

/** Reads each file once, and keeps it, so that a result can hold just what the run used. */
export interface InputLoader extends FileLoader {
  readonly inputs: InputFiles;
  readonly warnings: readonly string[];
}

/** Judges a file by its first bytes and its size, and throws to spare reading the rest. */
export type Screen = (start: Buffer, size: number) => void;

export const startsWith = (bytes: Buffer, mark: string): boolean =>
  bytes.toString('latin1', 0, mark.length) === mark;

/** Formats that are often mistaken for ours, by their first bytes. */
const OTHER_FORMATS = [
  ['\xff\xd8\xff', 'a JPEG picture', 'Save it as PNG.'],
  ['GIF8', 'a GIF picture', 'Save it as PNG.'],
  ['II*\0', 'a TIFF picture', 'Save it as PNG.'],
  ['MM\0*', 'a TIFF picture', 'Save it as PNG.'],
  [
    'PK\x03\x04',
    'a zip archive, such as .xlsx or .npz',
    'Save one sheet as CSV, or one array as .npy.',
  ],
];

export function refuseOtherFormats(path: string, bytes: Buffer): void {
  for (const [mark, format, remedy] of OTHER_FORMATS) {
    if (startsWith(bytes, mark))
      throw new NagumoError('input', `${path} is ${format}.`, { remedy });
  }
  const extension = /\.(png|npy)$/i.exec(path);
  if (!extension) return;
  const reason = `${path} does not begin as a ${extension[0]} file does.`;
  throw new NagumoError('input', reason, { remedy: 'Save or copy it again.' });
}

function refuseChoices(
  path: string,
  selection: DataSelection,
  allowed?: keyof DataSelection,
): void {
  for (const key of ['channel', 'column'] as const) {
    if (key === allowed || selection[key] === undefined) continue;
    throw new NagumoError('input', `"${key}" does not apply to ${path}.`, { remedy: 'Remove it.' });
  }
}

function screenText(path: string, start: Buffer, size: number): void {
  refuseOtherFormats(path, start);
  checkTextSize(path, size);
}

function screenArray(path: string, start: Buffer, size: number): void {
  if (startsWith(start, '\x93NUMPY')) screenNpy(path, start);
  else if (startsWith(start, '\x89PNG')) screenPng(path, start);
  else if (isVtk(path, start)) screenVtk(path, start);
  else screenText(path, start, size);
}

/** `locate` says where the file is that a problem calls by a path. */
export function loaderFrom(
  locate: (written: string) => string,
  read: (path: string, screen: Screen) => Buffer,
): InputLoader {
  const inputs = new Map<string, Buffer>();
  const warnings: string[] = [];

  function bytesOf(written: string, screen = screenText): Buffer {
    const path = locate(written);
    const screenFile: Screen = (start, size) => screen(path, start, size);
    const bytes = inputs.get(written) ?? read(path, screenFile);
    inputs.set(written, bytes);
    return bytes;
  }

  function textOf(path: string, bytes: Buffer): string {
    screenText(path, bytes, bytes.length);
    const file = decodeText(path, bytes);
    warnings.push(...file.warnings.filter((warning) => !warnings.includes(warning)));
    return file.text;
  }

  function array(written: string, selection: DataSelection): DataArray {
    const [path, bytes] = [locate(written), bytesOf(written, screenArray)];
    if (startsWith(bytes, '\x89PNG')) {
      refuseChoices(path, selection, 'channel');
      return readPng(path, bytes, selection.channel);
    }
    if (startsWith(bytes, '\x93NUMPY')) {
      refuseChoices(path, selection);
      return readNpy(path, bytes);
    }
    if (isVtk(path, bytes)) {
      refuseChoices(path, selection, 'column');
      return readVtk(path, bytes, selection.column);
    }
    const text = textOf(path, bytes);
    refuseChoices(path, selection, 'column');
    return readTable(path, text, selection.column);
  }

  return {
    inputs,
    warnings,
    array,
    morphology(written) {
      const path = locate(written);
      return readSwc(path, textOf(path, bytesOf(written)));
    },
    curves(written) {
      const path = locate(written);
      return readPoints(path, textOf(path, bytesOf(written)));
    },
    surface(written) {
      const [path, bytes] = [locate(written), bytesOf(written, screenStl)];
      const { surface, warning } = readStl(path, bytes, () => textOf(path, bytes));
      if (warning && !warnings.includes(warning)) warnings.push(warning);
      return surface;
    },
  };
}

/** Serves a problem's data files from memory, by their paths as the problem writes them. */
export function createMemoryLoader(files: InputFiles): InputLoader {
  function read(path: string, screen: Screen): Buffer {
    const contents = files.get(path);
    if (!contents) throw new NagumoError('input', `The file ${path} was not supplied.`);
    const bytes = asBuffer(contents);
    screen(bytes, bytes.length);
    return bytes;
  }
  return loaderFrom((written) => written, read);
}
