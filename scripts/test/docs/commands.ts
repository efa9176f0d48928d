// Examples in the shell, and transcripts of them.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { manifestOf, ROOT, workspaces, type Block } from './pages.js';

type Shell = (line: string) => Promise<string>;

const SIMULATES = /^nagumo (run|check|population|sweep) /;
const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;
/** Another processor rounds differently, and may then take other steps. */
const RELATIVE_SLACK = 0.05;

/** Without comments, and with every way to call the command spelt `nagumo`. */
export function commandsIn(text: string): string[] {
  return text
    .replace(/\\\n\s*/g, '')
    .split('\n')
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .map((line) => line.replace(/^(npm start (-s )?--|npx nagumo) /, 'nagumo '))
    .filter(Boolean);
}

/** To run these would reach a registry or start the tests again, so only their names are checked. */
function checkNpm(line: string) {
  const [, verb, ...words] = line.split(/\s+/);
  if (verb === 'install') {
    const ours = words.filter((word) => /^@?nagumo/.test(word));
    return expect(workspaces.map((folder) => manifestOf(folder).name)).toEqual(
      expect.arrayContaining(ours),
    );
  }
  expect(Object.keys(manifestOf('.').scripts)).toContain(verb === 'run' ? words[0] : verb);
  for (const path of words.filter((word) => /^(packages|apps|scripts)\//.test(word))) {
    expect(existsSync(join(ROOT, dirname(path))), path).toBe(true);
  }
}

export async function runCommands({ text }: Block, shell: Shell, shortening = '') {
  for (const line of commandsIn(text)) {
    if (line.startsWith('npm ')) checkNpm(line);
    else if (SIMULATES.test(line)) await shell(`${line} ${shortening}`);
    else if (/^(nagumo|node) /.test(line)) await shell(line);
    else
      throw new Error(`"${line}" cannot be run here. Say why, in "<!-- example not run: … -->".`);
  }
}

/** For commands that are too dear to run: their problems are parsed and resolved. */
export async function explainCommands({ text }: Block, shell: Shell) {
  const problems = commandsIn(text).map((line) => line.split(/\s+/)[2]);
  for (const problem of new Set(problems)) await shell(`nagumo explain ${problem}`);
}

export function readsAlike(shown: string, printed: string): boolean {
  const words = (line: string) => line.replace(NUMBER, '#').replace(/\s+/g, ' ').trim();
  const numbers = (line: string) => (line.match(NUMBER) ?? []).map(Number);
  const actual = numbers(printed);
  return (
    words(shown) === words(printed) &&
    numbers(shown).every(
      (value, i) => Math.abs(value - actual[i]) <= RELATIVE_SLACK * Math.abs(value),
    )
  );
}

/** Each line below a `$ command` must be among those that it prints. */
export async function replay({ text }: Block, shell: Shell) {
  for (const part of text.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = part.split('\n').filter((line) => line.trim() !== '');
    const output = await shell(commandsIn(command)[0]);
    const missing = shown.filter(
      (line) => !output.split('\n').some((printed) => readsAlike(line, printed)),
    );
    expect(missing, output).toEqual([]);
  }
}
