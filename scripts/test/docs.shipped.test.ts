// Every code block of the manual is run, or says why it is not. docs/README.md explains the notes.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { commandsIn, explainCommands, readsAlike, replay, runCommands } from './docs/commands.js';
import { createDesk } from './docs/desk.js';
import { pages, ROOT, type Block, type Page } from './docs/pages.js';
import { resolveProblem } from './docs/problems.js';
import { isProgram, typeErrorsIn, writeProgram } from './docs/programs.js';

const desk = createDesk();
afterAll(() => desk.remove());

const FIND_XARRAY = 'import importlib.util as u; assert u.find_spec("xarray")';
const hasXarray = (python: string) => spawnSync(python, ['-c', FIND_XARRAY]).status === 0;
const withoutSpaces = (text: string) => text.replace(/\s+/g, '');
const isTranscript = ({ text }: Block) => text.startsWith('$ ');
/** Diagrams, listings of folders and messages. */
const isPicture = (block: Block) =>
  block.language === 'text' && !isTranscript(block) && !block.fileName;

async function tryOut(page: Page, block: Block) {
  const { language, notes, text, fileName } = block;
  const folder = desk.folderOf(page);
  const shell = (line: string) => desk.run(line, folder);
  if (notes.after) await shell(notes.after);

  if (notes.quotes) {
    expect(withoutSpaces(readFileSync(join(ROOT, notes.quotes), 'utf8'))).toContain(
      withoutSpaces(text),
    );
  } else if (isTranscript(block)) {
    await replay(block, shell);
  } else if ('slow' in notes) {
    await explainCommands(block, shell);
  } else if (language === 'sh') {
    await runCommands(block, shell, notes['shortened by'] ?? notes['always shortened by']);
  } else if (language === 'yaml') {
    await resolveProblem(block, folder);
  } else if (isProgram(block)) {
    const { script } = writeProgram(page, block, folder);
    const isUsedLater = page.blocks.some(
      (other) => other.line > block.line && fileName && other.text.includes(fileName),
    );
    if (!isUsedLater) await shell(`node ${script}`);
  } else if (language === 'python') {
    writeFileSync(join(folder, 'example.py'), text);
    await shell(`${['python3', '/usr/bin/python3'].find(hasXarray) ?? 'python3'} example.py`);
  } else if (fileName?.endsWith('.ode')) {
    await shell(`nagumo explain ${fileName}`);
  } else {
    throw new Error(
      `Nothing runs a block of "${language}". Mark it as text, or say why it is not run.`,
    );
  }
}

for (const page of pages) {
  const examples = page.blocks.filter((block) => !isPicture(block));
  if (examples.length === 0) continue;
  describe.concurrent(page.path, () => {
    for (const block of examples) {
      const reason = block.notes['not run'];
      const title = `${block.language} at line ${block.line}`;
      if (reason) it.sequential.skip(`${title} is not run: ${reason}`);
      else it.sequential(title, () => tryOut(page, block));
    }
  });
}

it('the TypeScript examples have no type errors, also those that are not run', () => {
  const files = pages.flatMap((page) =>
    page.blocks
      .filter((block) => isProgram(block) && block.language === 'ts')
      .map((block) => writeProgram(page, block, desk.folderOf(page)).source),
  );
  expect(files.length).toBeGreaterThan(30);
  expect(typeErrorsIn(files)).toEqual([]);
});

it('the commands and flags in sentences, in tables and in blocks that are not run exist', async () => {
  const flagsIn = (text: string) => text.match(/(?<![\w=-])--[a-z][a-z-]*/g) ?? [];
  const overview = await desk.run('nagumo --help');
  const known = new Map([['', flagsIn(overview)]]);
  for (const [, name] of overview.matchAll(/^ {2}([a-z]+) \[options\]/gm)) {
    known.set(name, flagsIn(await desk.run(`nagumo ${name} --help`)));
  }
  // Only `run` lists the options of particular methods, which the other commands take too.
  const flagsOf = (name: string) => known.get(name)?.concat(known.get('run'));
  const unknown = pages.flatMap(({ path, spans, blocks }) => {
    const idle = blocks
      .filter(({ notes }) => notes['not run'] || 'slow' in notes)
      .flatMap(({ text }) => commandsIn(text));
    return [...spans, ...idle].flatMap((text) => {
      const call = /(?:^|\s)nagumo ([a-z]+)(.*)/.exec(text);
      if (!call || text.startsWith('npm install')) return [];
      const flags = flagsOf(call[1]);
      const wrong = flags ? flagsIn(call[2]).filter((flag) => !flags.includes(flag)) : [call[1]];
      return wrong.map((word) => `${path}: ${word}`);
    });
  });
  expect(unknown).toEqual([]);
});

it('a transcript tolerates rounding, but no other words or figures', () => {
  expect(readsAlike('  total  1.3e-5', 'total 1.32e-5 ')).toBe(true);
  expect(readsAlike('total 1.3e-5', 'total 1.3e-4')).toBe(false);
  expect(readsAlike('total 1.3e-5', 'space 1.3e-5')).toBe(false);
});
