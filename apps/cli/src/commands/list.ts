import { NagumoError, suggestName, type Provider } from '@nagumo/core';
import { models } from '@nagumo/models';
import type { Command } from 'commander';
import { addCommonOptions, type CommonOptions } from '../problem-command.js';
import type { Session } from '../session.js';
import { print, styled, table } from '../terminal/text.js';

type Entry = Pick<Provider, 'name' | 'summary' | 'options'>;

/** By heading: the models, then the providers of each capability. */
function catalogue(providers: readonly Provider[]): Record<string, Entry[]> {
  const sections: Record<string, Entry[]> = {
    models: models.map(({ name, summary, command = 'run' }) => ({ name, summary, command })),
    spaces: [],
    integrators: [],
    backends: [],
  };
  for (const { provides, name, summary, options } of providers) {
    (sections[provides.name.replace(/s?$/, 's')] ??= []).push({ name, summary, options });
  }
  return sections;
}

function printCatalogue({ solver }: Session, { json }: CommonOptions): void {
  const sections = catalogue(solver.providers);
  if (json) return print(JSON.stringify(sections));
  for (const [heading, entries] of Object.entries(sections)) {
    const rows = entries.map(({ name, summary }) => [name, summary]);
    const title = heading[0].toUpperCase() + heading.slice(1).replaceAll('-', ' ');
    print(styled('bold', title, process.stdout), ...table(rows), '');
  }
  print(
    '"nagumo run <model>" simulates a model, or "nagumo population <model>" if it is a population.',
    '"nagumo list <model>" prints its problem file.',
  );
}

function printModel(name: string, { json }: CommonOptions): void {
  const model = models.find((entry) => entry.name === name);
  if (!model) {
    const remedy = suggestName(
      name,
      models.map((entry) => entry.name),
    );
    throw new NagumoError('input', `There is no built-in model "${name}".`, { remedy });
  }
  print(json ? JSON.stringify(model) : model.text.trimEnd());
}

export function addListCommand(program: Command, session: Session): void {
  const command = program
    .command('list')
    .description("list the models and methods, or print one model's problem file")
    .argument('[model]', 'a built-in model to print');
  addCommonOptions(command).action((model: string | undefined, options: CommonOptions) =>
    model === undefined ? printCatalogue(session, options) : printModel(model, options),
  );
}
