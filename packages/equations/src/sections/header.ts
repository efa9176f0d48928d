import type { Problem } from '@nagumo/core';
import { mismatch, type Entry } from '../document/entry.js';
import { refusal } from '../origin.js';

const formatVersion = 1;

export function checkFormat(entry: Entry | undefined): void {
  if (!entry) return;
  const version = entry.kind === 'scalar' ? entry.value : undefined;
  if (version === formatVersion) return;
  if (typeof version === 'number' && version > formatVersion) {
    const reason = `This problem has format ${version}, but this version of Nagumo reads format ${formatVersion}.`;
    throw refusal(entry.at, reason, 'Update Nagumo.');
  }
  throw mismatch(entry, `the number ${formatVersion}`);
}

export function readHeader(sections: Map<string, Entry>): Pick<Problem, 'title' | 'description'> {
  const header: { title?: string; description?: string } = {};
  for (const key of ['title', 'description'] as const) {
    const entry = sections.get(key);
    if (!entry) continue;
    if (entry.kind !== 'scalar') throw mismatch(entry, 'text', 'Put it in quotes.');
    header[key] = entry.source.text.trim();
  }
  return header;
}
