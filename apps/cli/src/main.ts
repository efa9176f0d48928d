import { setFlagsFromString } from 'node:v8';
import { engineFlags } from '@nagumo/backend-wasm';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { createSession } from './session.js';
import { BAD_INPUT, reportFailure } from './terminal/failure.js';

// A reader that stops early, as `head` does, is no reason to abandon a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = 1;
  });
}

async function main(userArguments: readonly string[]): Promise<void> {
  const sources = new Map<string, string>();
  try {
    const session = await createSession(userArguments, sources);
    await createProgram(session, userArguments).parseAsync(userArguments, { from: 'user' });
  } catch (error) {
    // Commander has already printed its message, or the help that was asked for.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else process.exitCode = reportFailure(error, sources);
  }
}

engineFlags(process.versions.v8, process.arch).forEach((flag) => setFlagsFromString(flag));
void main(process.argv.slice(2));
