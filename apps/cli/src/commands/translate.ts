import { NagumoError } from '@nagumo/core';
import type { Command } from 'commander';
import { addCommonOptions, type CommonOptions } from '../problem-command.js';
import type { Session } from '../session.js';
import { print, warn } from '../terminal/text.js';

async function translate(file: string, session: Session, { json }: CommonOptions): Promise<void> {
  const { isOdeFile, parseOde, readTextFile } = await import('@nagumo/io');
  if (!isOdeFile(file)) {
    throw new NagumoError('input', `${file} is not an XPPAUT file.`, {
      remedy: 'Name a file that ends in ".ode".',
    });
  }
  const source = readTextFile(file);
  session.sources.set(file, source.text);
  const translation = parseOde(source.text, { file });
  const warnings = [...source.warnings, ...translation.warnings];
  warnings.forEach(warn);
  print(json ? JSON.stringify({ text: translation.text, warnings }) : translation.text.trimEnd());
}

export function addTranslateCommand(program: Command, session: Session): void {
  const command = program
    .command('translate')
    .description('print an XPPAUT .ode file as a problem file')
    .argument('<file>', 'an .ode file');
  addCommonOptions(command).action((file: string, options: CommonOptions) =>
    translate(file, session, options),
  );
}
