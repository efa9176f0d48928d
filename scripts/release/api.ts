// Rewrites the reports of the public surface, and the catalogue of plug-ins.
// With --check it only lists those that are stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { problemSchema } from '@nagumo/equations';
import { plugins } from 'nagumo';
import { CATALOGUE, catalogueSource } from './catalogue.js';
import { commandsReport } from './commands-report.js';
import { declarationsOf } from './declarations.js';
import { exportsReports } from './exports-report.js';
import { publishedPackages } from './packages.js';
import { problemFileReport } from './problem-file-report.js';
import { providersReport } from './providers-report.js';

const EXPORTS = 'api/exports';

/** The text that each file should have; none if the file should not be there. */
async function expectedFiles(): Promise<Map<string, string | undefined>> {
  const files = new Map<string, string | undefined>([
    ['api/commands.md', await commandsReport()],
    ['api/providers.md', providersReport(plugins)],
    ['api/problem-file.md', problemFileReport(problemSchema)],
    [CATALOGUE, await catalogueSource(plugins)],
  ]);
  for (const file of existsSync(EXPORTS) ? readdirSync(EXPORTS) : []) {
    files.set(`${EXPORTS}/${file}`, undefined);
  }
  const packages = publishedPackages();
  for (const [name, report] of exportsReports(packages, declarationsOf(packages))) {
    files.set(`${EXPORTS}/${name.replace('@nagumo/', '')}.md`, report);
  }
  return files;
}

const onlyChecks = process.argv.includes('--check');
for (const [file, expected] of await expectedFiles()) {
  const found = existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  if (found === expected) continue;
  if (onlyChecks) {
    console.log(
      `${file} is stale. If the change is meant, run "npm run api" and commit the result.`,
    );
    process.exitCode = 1;
  } else if (expected === undefined) {
    rmSync(file);
    console.log(`Removed ${file}`);
  } else {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, expected);
    console.log(`Wrote ${file}`);
  }
}
