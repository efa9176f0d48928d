import { InvalidArgumentError, type Command } from 'commander';
import type { IdentifyFlags } from '../identify/flags.js';
import { addOutputFlags } from '../output-flags.js';
import { addCommonOptions } from '../problem-command.js';
import type { Session } from '../session.js';

function number(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number, with a point as its decimal sign.');
}

function band(text: string): IdentifyFlags['band'] {
  if (text === 'none') return text;
  const edges = text.split(/[,:]/);
  if (edges.length !== 2) throw new InvalidArgumentError('Write low,high, as in --band 150,250.');
  return [number(edges[0]), number(edges[1])];
}

function lags(text: string): IdentifyFlags['lags'] {
  if (text === 'paper') return text;
  if (!text.includes(':')) return text.split(',').map(number);
  const [first, step, last, ...rest] = text.split(':').map(number);
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  if (rest.length > 0 || !(count >= 1 && count <= 1000)) {
    throw new InvalidArgumentError('Write first:step:last, for at most 1000 lags.');
  }
  return Array.from({ length: count }, (_, j) => first + j * step);
}

function guess(text: string, earlier: IdentifyFlags['guess'] = {}): IdentifyFlags['guess'] {
  const parts = text.split('=');
  if (parts.length !== 2) throw new InvalidArgumentError('Write name=value, as in --guess k=2.');
  return { ...earlier, [parts[0].trim()]: number(parts[1]) };
}

export function addIdentifyCommand(program: Command, session: Session): void {
  const command = program
    .command('identify')
    .description(
      "fit x'' - (growth + saturation*x^2)*x' + omega^2*x = sqrt(2*noise)*eta to a signal",
    )
    .argument('<recording>', 'a CSV, WAV or .npy file')
    .option('--rate <number>', 'samples per unit of time, if the file has no time column', number)
    .option('--column <name>', "the signal's heading, or the number of its column or channel")
    .option('--scale <factor>', 'multiply the samples; full scale in a WAV file is 1', number)
    .option('--from <time>', 'leave out what comes before', number)
    .option('--to <time>', 'leave out what comes after', number)
    .option('--window <time>', 'also fit each stretch of this length by itself', number)
    .option('--window-step <time>', 'from one window to the next (default: their length)', number)
    .option('--band <low,high>', 'the frequencies around the mode, or "none"', band)
    .option('--lags <times>', 'a list with commas, first:step:last, or "paper"', lags)
    .option('--bins <count>', 'of the amplitude (default: up to 50)', number)
    .option('--drift <formula>', 'of the amplitude a; each other name but omega is a parameter')
    .option('--diffusion <formula>', 'D in da = drift dt + sqrt(2 D) dW')
    .option('--direct', 'fit the signal x itself, not its envelope')
    .option('--guess <name=value>', 'a first guess of a parameter (repeatable)', guess)
    .option('--method <name>', 'levenberg-marquardt (the default), nelder-mead or extrapolation')
    .option('--no-blur', 'do not correct for measurement noise and the filter')
    .option('--damping <number>', "Levenberg-Marquardt's first damping factor", number)
    .option('--difference-step <number>', 'the relative step of its finite differences', number)
    .option('--backend <name>', 'the backend to use');
  addCommonOptions(addOutputFlags(command)).action(async (file: string, flags: IdentifyFlags) => {
    const { identify } = await import('../identify/identify.js');
    await identify(session, file, flags);
  });
}
