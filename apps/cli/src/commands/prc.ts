import { InvalidArgumentError, Option, type Command } from 'commander';
import { addOutputFlags } from '../output-flags.js';
import type { PrcFlags } from '../prc/flags.js';
import { addAssignment, takeProblem } from '../problem-command.js';
import type { Session } from '../session.js';

const EXAMPLES = `
Examples:
  nagumo prc morris-lecar
  nagumo prc morris-lecar --couple "V=0.001*(V_other - V)"
  nagumo prc morris-lecar --force "V=0.005*sin(angle)"
  nagumo prc morris-lecar --pulse V=5 --one-sided`;

function number(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number, with a point as its decimal sign.');
}

/** A second value for the same name would replace the first without a word. */
function addTerm(
  text: string,
  earlier: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const terms = addAssignment(text, earlier);
  if (Object.keys(terms).length > Object.keys(earlier).length) return terms;
  throw new InvalidArgumentError('Name each field once, and write a sum for several terms.');
}

function namedNumber(text: string): [string, number] {
  const [[name, value]] = Object.entries(addAssignment(text));
  return [name, number(value)];
}

function addPulse(text: string, earlier: PrcFlags['pulse'] = {}): PrcFlags['pulse'] {
  const [name, size] = namedNumber(text);
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError('Name each field once.');
  return { ...earlier, [name]: size };
}

function ratio(text: string): PrcFlags['ratio'] {
  const counts = text.split(':');
  if (counts.length !== 2) throw new InvalidArgumentError('Write n:m, as in --ratio 2:1.');
  return [number(counts[0]), number(counts[1])];
}

export function addPrcCommand(program: Command, session: Session): void {
  const command = program
    .command('prc')
    .description('find the limit cycle, and how a kick at each phase advances it')
    .option('--points <count>', 'the number of phases (default: 100)', number)
    .option('--method <name>', 'sweep (the default), monodromy, adjoint, infinitesimal or pulse')
    .option('--periods <count>', 'for adjoint and infinitesimal: how long to integrate', number)
    .option('--pulse <field=size>', 'give finite kicks to this field (repeatable)', addPulse)
    .option('--one-sided', 'for pulses: one kick, in place of two opposite ones')
    .option('--compare', 'hold every method against the sweep')
    .option(
      '--couple <field=term>',
      'add a term to two such cells, where v_other is the other v (repeatable)',
      addTerm,
    )
    .option(
      '--force <field=term>',
      'add a periodic term, whose phase in radians is angle (repeatable)',
      addTerm,
    )
    .option(
      '--stimulus <field=term>',
      "add a term in t, and follow the phase over the problem's time (repeatable)",
      addTerm,
    )
    .option(
      '--ratio <n:m>',
      'for --force: n cycles of the cell to m of the forcing (default: 1:1)',
      ratio,
    )
    .option(
      '--period-guess <time>',
      'shoot from the start at once, with this guess at the period',
      number,
    )
    .addOption(
      new Option(
        '--follow-from <name=value>',
        'find the cycle at this value of a parameter, and follow it',
      )
        .argParser(namedNumber)
        .conflicts('periodGuess'),
    )
    .addHelpText('after', EXAMPLES);
  addOutputFlags(command);
  takeProblem<PrcFlags>(command, session, async (loaded, flags) => {
    const { analyse } = await import('../prc/analyse.js');
    await analyse(session, loaded, flags);
  });
}
