import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, it } from 'vitest';
import { pages, readPage, ROOT, workspaces, type Page } from './docs/pages.js';

function targetsOf({ path, links }: Page) {
  return links
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [file, anchor] = decodeURI(link).split('#');
      return { link, anchor, file: file === '' ? path : join(dirname(path), file) };
    });
}

function brokenLinks(page: Page) {
  const broken = targetsOf(page).filter(({ file, anchor }) => {
    if (anchor === undefined) return !existsSync(join(ROOT, file));
    return !pages.find(({ path }) => path === file)?.anchors.includes(anchor);
  });
  return broken.map(({ link }) => `${page.path}: ${link}`);
}

it('every relative link leads to a file, and to a heading in it', () => {
  expect(pages.flatMap(brokenLinks)).toEqual([]);
});

it('finds broken links in sentences, tables and pictures', () => {
  const text =
    '[a](commands.md#flags) [b](commands.md#flag) ![c](c.png)\n\n| A |\n| - |\n| [d](d.md) |';
  expect(brokenLinks(readPage('docs/x.md', text))).toEqual(
    ['commands.md#flag', 'c.png', 'd.md'].map((link) => `docs/x.md: ${link}`),
  );
});

it('every page of the manual is linked from another', () => {
  const linked = pages.flatMap((page) =>
    targetsOf(page).map(({ file }) => file !== page.path && file),
  );
  const manual = pages.map(({ path }) => path).filter((path) => path.startsWith('docs/'));
  expect(manual.filter((path) => !linked.includes(path))).toEqual([]);
});

it('every package and app has a README', () => {
  expect(workspaces.filter((folder) => !existsSync(join(ROOT, folder, 'README.md')))).toEqual([]);
});
