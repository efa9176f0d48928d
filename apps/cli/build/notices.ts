import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? read(file) : `Licence: ${license}\n`}`;
}

/** Writes the licences of the libraries and the font among a bundle's input files. */
export function writeNotices(inputs: Iterable<string>, path: string): void {
  const folders = [...inputs].flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map(noticeOf);
  writeFileSync(path, notices.join(`\n${'-'.repeat(80)}\n`));
}
