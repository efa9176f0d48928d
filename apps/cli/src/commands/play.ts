import { InvalidArgumentError, type Command } from 'commander';
import type { Session } from '../session.js';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number up to 65535.');
}

export function addPlayCommand(program: Command, session: Session): void {
  program
    .command('play')
    .description('serve the playground, for a browser on this machine')
    .argument('[problem]', 'a problem file, an XPPAUT .ode file, or the name of a built-in model')
    .option('--port <number>', 'the port to listen on; by default, any that is free', parsePort)
    .option('--json', 'print the address as JSON, and nothing else on stdout')
    .action(async (problem: string | undefined, options: { port?: number; json?: boolean }) =>
      (await import('../play/play.js')).play(problem, options, session),
    );
}
