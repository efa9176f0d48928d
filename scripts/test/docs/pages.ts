// The manual as data: its code blocks, links and headings.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Slugger from 'github-slugger';
import { marked } from 'marked';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** What a comment such as `<!-- example changes: fisher -->` may say of the block after it. */
const NOTES = [
  'changes',
  'after',
  'shortened by',
  'always shortened by',
  'slow',
  'continues',
  'quotes',
  'not run',
];

export interface Block {
  readonly line: number;
  readonly language: string;
  readonly text: string;
  /** From a first line such as `# cell.yaml`. */
  readonly fileName?: string;
  readonly notes: Readonly<Record<string, string | undefined>>;
}

export interface Page {
  /** From the root of the repository. */
  readonly path: string;
  readonly blocks: Block[];
  readonly links: string[];
  readonly anchors: string[];
  /** Code within sentences and tables. */
  readonly spans: string[];
}

export function readPage(path: string, source: string): Page {
  const page: Page = { path, blocks: [], links: [], anchors: [], spans: [] };
  const slugger = new Slugger();
  let notes = {};
  let searchedTo = 0;
  marked.walkTokens(marked.lexer(source), (token) => {
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type === 'codespan') page.spans.push(token.text);
    if (token.type === 'heading') {
      page.anchors.push(slugger.slug(token.text.replace(/\[(.*?)\]\(.*?\)/g, '$1')));
    }
    if (token.type === 'html') {
      for (const [, link] of token.text.matchAll(/(?:src|href)="(.*?)"/g)) page.links.push(link);
      for (const [, note, value] of token.text.matchAll(/<!-- example (.*?)(?:: (.*?))? -->/g)) {
        if (!NOTES.includes(note))
          throw new Error(`${path}: "${note}" is none of ${NOTES.join(', ')}.`);
        notes[note] = value ?? '';
      }
    }
    if (token.type === 'code') {
      // A block in a list is indented, so only its first line can be found as it is.
      const start = source.indexOf(token.raw.split('\n')[0], searchedTo);
      searchedTo = start + token.raw.trimEnd().length;
      page.blocks.push({
        line: source.slice(0, start).split('\n').length,
        language: token.lang ?? '',
        text: token.text,
        fileName: /^(?:#|\/\/) ([\w-]+\.\w+)\n/.exec(token.text)?.[1],
        notes,
      });
      notes = {};
    }
  });
  return page;
}

/** The folders of the packages and the apps. */
export const workspaces = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`))
  .filter((folder) => existsSync(join(ROOT, folder, 'package.json')));

export const manifestOf = (folder: string) =>
  JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));

const manual = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...manual,
  ...workspaces.map((folder) => `${folder}/README.md`),
]
  .filter((path) => existsSync(join(ROOT, path)))
  .map((path) => readPage(path, readFileSync(join(ROOT, path), 'utf8')));
