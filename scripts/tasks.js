// Every npm script of the root comes here, so that Node and npm are all that a fresh clone needs.
// This file runs before anything is installed: it may import Node's own modules only.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const [task, ...userArguments] = process.argv.slice(2);
const STDERR = 2;

function toolEnvironment() {
  const environment = {
    ...process.env,
    PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
  };
  // These describe the outer `npm install` or `npm start -s`, and would mislead the inner tools.
  for (const setting of ['global', 'location', 'install_links', 'force', 'loglevel']) {
    delete environment[`npm_config_${setting}`];
  }
  return environment;
}

function exitOnFailure({ status, error }) {
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function runTool(command, toolArguments, stdio = 'inherit') {
  const shell = process.platform === 'win32'; // where the tools are .cmd files
  return spawnSync(command, toolArguments, { cwd: root, env: toolEnvironment(), stdio, shell });
}

function install() {
  const lock = readFileSync(join(root, 'pnpm-lock.yaml'));
  const lockHash = createHash('sha256').update(lock).digest('hex');
  const stamp = join(root, 'node_modules', '.installed-lock');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockHash) return;

  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const flags = ['--frozen-lockfile', '--config.confirmModulesPurge=false'];
  console.error('Installing dependencies…');
  exitOnFailure(
    runTool('npx', ['--yes', packageManager, 'install', ...flags], ['ignore', STDERR, STDERR]),
  );
  writeFileSync(stamp, lockHash);
}

/** Shows the build's output only if it fails: stdout belongs to the program that follows. */
function build(...turboArguments) {
  if (!existsSync(join(root, 'apps/cli/dist'))) console.error('Building…');
  const result = runTool('turbo', ['run', ...turboArguments, '--output-logs=errors-only'], 'pipe');
  if (result.status !== 0) console.error(`${result.stdout ?? ''}${result.stderr ?? ''}`);
  exitOnFailure(result);
}

/** npm moves to the root; the user's paths are relative to where the command was typed. */
function launch(script) {
  const cwd = process.env.INIT_CWD ?? process.cwd();
  process.on('SIGINT', () => {}); // Ctrl-C reaches the child too, which ends in its own time
  exitOnFailure(
    spawnSync(process.execPath, [join(root, script), ...userArguments], { cwd, stdio: 'inherit' }),
  );
}

const buildCommand = () => build('build', '--filter=@nagumo/cli');

function runScript(...scriptArguments) {
  exitOnFailure(runTool('node', ['scripts/run.js', ...scriptArguments]));
}

function buildWithDeclarations() {
  build('build');
  runScript('scripts/release/write-declarations.ts');
}

const tasks = {
  prepare: buildCommand,
  build: buildWithDeclarations,
  api: () => runScript('scripts/release/api.ts', ...userArguments),
  start() {
    buildCommand();
    launch('apps/cli/bin/nagumo.js');
  },
  bench() {
    build('build');
    launch('apps/bench/dist/main.js');
  },
  test() {
    build('build');
    exitOnFailure(runTool('vitest', ['run', ...userArguments]));
  },
  'test:slow'() {
    buildWithDeclarations();
    exitOnFailure(runTool('vitest', ['run', '--mode', 'slow', ...userArguments]));
  },
  'test:shipped'() {
    buildWithDeclarations();
    exitOnFailure(runTool('vitest', ['run', '--mode', 'shipped', ...userArguments]));
  },
  lint() {
    exitOnFailure(runTool('eslint', ['.', '--max-warnings=0']));
    exitOnFailure(runTool('prettier', ['--check', '.']));
  },
  typecheck: () => exitOnFailure(runTool('tsc', ['--project', '.'])),
  format: () => exitOnFailure(runTool('prettier', ['--write', '--log-level=warn', '.'])),
};

// `prepare` is for `npm install git+…`. pnpm runs it too, from inside our own install.
const insidePnpmInstall =
  task === 'prepare' && process.env.npm_config_user_agent?.startsWith('pnpm/');
if (!insidePnpmInstall) {
  install();
  tasks[task]();
}
