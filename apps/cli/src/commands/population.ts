import type { Command } from 'commander';

export function addPopulationCommand(program: Command): void {
  program.command('population');
}
