// What to type instead, where the parser would only say that the command line is wrong.
import { models } from '@nagumo/models';

const SET = 'To change a parameter or a key, write';

/** `message` is Commander's. */
export function hintFor(message: string, userArguments: readonly string[]): string | undefined {
  const [command] = userArguments;
  if (message.includes('unknown command')) {
    const isProblem = command.includes('.') || models.some(({ name }) => name === command);
    return isProblem ? `To simulate it, write: nagumo run ${command}` : undefined;
  }
  if (['identify', 'list', 'translate', 'play'].includes(command)) return undefined;
  if (message.includes('too many arguments')) {
    const assignment = userArguments.find(
      (word, i) => /^[\w.]+=/.test(word) && !userArguments[i - 1].startsWith('--'),
    );
    return assignment
      ? `${SET} --set ${assignment}`
      : 'Put quotes round a value that holds spaces.';
  }
  const flag = /unknown option '--([\w.]+)/.exec(message)?.[1];
  if (flag === 'method') return 'Name a method with --integrator or --space.';
  if (flag === undefined || message.includes('Did you mean')) return undefined;
  return `${SET} --set name=value, as in --set grid=128.`;
}
