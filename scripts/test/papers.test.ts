// Everything that the table of docs/papers.md names must exist.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { models } from '@nagumo/models';
import { expect, test } from 'vitest';

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const page = readFileSync(inRepository('docs/papers.md'), 'utf8');
const [papers, functions, corrections] = page.match(/(^\|.*\n)+/gm).map((table) =>
  table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.slice(2, -2).split(' | ')),
);
const namesIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
const linksIn = (text) => [...text.matchAll(/\]\(([^)#]+)/g)].map(([, path]) => path);

const exportsOf = (folder) => import(inRepository(`packages/${folder}/src/index.ts`));

/** The names of a package's providers, and each `key: value` that they take under `solver`. */
async function methodsOf(folder) {
  const exported = await exportsOf(folder);
  const providers = Object.values(exported).flatMap((value) => value.providers ?? []);
  return providers.flatMap(({ name, provides, options = {} }) => [
    name,
    `${provides.name}: ${name}`,
    ...Object.entries(options).flatMap(([key, { takes }]) =>
      [takes === 'boolean' ? true : takes].flat().map((value) => `${key}: ${value}`),
    ),
  ]);
}

const METHOD_LISTS = /(type|const) \w*Methods? =[^;]+/gi;

/** The methods of an analysis are no providers, so they are read from their list in its source. */
function analysesOf(folder) {
  const source = inRepository(`packages/${folder}/src`);
  return readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => readFileSync(`${source}/${file}`, 'utf8').match(METHOD_LISTS) ?? [])
    .flatMap((list) => [...list.matchAll(/'([^']+)'/g)].map(([, name]) => `--method ${name}`));
}

test('each of the 23 papers has a row, and its corrections', () => {
  expect(papers).toHaveLength(23);
  expect(corrections.map(([authors]) => authors)).toEqual(
    papers.map(([paper]) => paper.split(' (')[0]),
  );
});

test.each(papers)('%s', async (_, methods, packages, examples, tests) => {
  const known = [];
  for (const folder of namesIn(packages)) {
    known.push(...(await methodsOf(folder)));
    if (methods.includes('--method')) known.push(...analysesOf(folder));
  }
  const modelNames = models.map(({ name }) => name);
  expect(namesIn(methods).filter((name) => !known.includes(name))).toEqual([]);
  expect(namesIn(examples).filter((name) => !modelNames.includes(name))).toEqual([]);
  for (const list of [namesIn(methods), namesIn(examples), linksIn(tests)]) {
    expect(list).not.toEqual([]);
  }
});

test.each(functions)('%s is a function of %s', async (name, folder) => {
  expect((await exportsOf(namesIn(folder)[0]))[namesIn(name)[0]]).toBeTypeOf('function');
});

test('every page and test that is linked exists', () => {
  expect(linksIn(page).filter((path) => !existsSync(inRepository(`docs/${path}`)))).toEqual([]);
});
