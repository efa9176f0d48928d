import { NagumoError, type FileLoader } from '@nagumo/core';
import { isEmpty, mismatch, type Entry } from '../document/entry.js';
import { quote, refusal } from '../origin.js';

/** Reads the file that an entry names. A fault without a place of its own gets the entry's. */
export function loadFile<Content>(
  entry: Entry,
  files: FileLoader | undefined,
  read: (files: FileLoader, path: string) => Content,
): Content {
  if (entry.kind !== 'scalar' || isEmpty(entry)) throw mismatch(entry, 'the path of a file');
  const path = entry.source.text;
  if (!files) {
    const remedy = 'Pass the option "files", such as createFileLoader(folder) from @nagumo/io.';
    throw refusal(entry.at, `The file ${quote(path)} cannot be read here.`, remedy);
  }
  try {
    return read(files, path);
  } catch (error) {
    if (!(error instanceof NagumoError) || error.place) throw error;
    throw refusal(entry.at, error.reason, error.remedy);
  }
}
