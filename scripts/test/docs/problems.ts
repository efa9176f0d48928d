// Examples in YAML.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProblem } from '@nagumo/equations';
import { createFileLoader } from '@nagumo/io';
import { models } from '@nagumo/models';
import { parse, stringify } from 'yaml';
import { nagumo, populate } from '../support.js';
import type { Block } from './pages.js';

/** A fragment replaces keys of the model or file that its note names. */
function wholeText({ text, notes }: Block, folder: string): string {
  if (notes.changes === undefined) return text;
  const model = models.find(({ name }) => name === notes.changes);
  const base = model?.text ?? readFileSync(join(folder, notes.changes), 'utf8');
  return stringify({ ...parse(base), ...parse(text) });
}

/** Throws unless the problem parses, and some plan fits it. */
export async function resolveProblem(block: Block, folder: string) {
  const text = wholeText(block, folder);
  const problem = parseProblem(text, { files: createFileLoader(folder) });
  const isPopulation = /\b(mean|firing_rate)\(|\b(bounds|population):/.test(text);
  if (!isPopulation) return nagumo.explain(problem).plan;
  const { start, every } = problem.time;
  return (await populate({ ...problem, time: { start, every, end: start + every } })).plan;
}
