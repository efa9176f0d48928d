// The @ lines. XPPAUT knows an option by its first letters, and the last value given counts.
import { itemsOf } from './lists.js';
import { quoted, unsupported, type Snippet, type Warnings } from './source.js';

/** By first letters. */
const NUMERICAL = {
  total: 'total',
  t0: 't0',
  dtmax: 'dtmax',
  dt: 'dt',
  nout: 'nout',
  njmp: 'nout',
  trans: 'trans',
  meth: 'method',
  tol: 'tolerance',
  atol: 'absoluteTolerance',
  seed: 'seed',
} as const;

export type OptionName = (typeof NUMERICAL)[keyof typeof NUMERICAL];
/** The values as written. */
export type Options = Partial<Record<OptionName, Snippet>>;

const beginning = (words: string): RegExp => new RegExp(`^(${words.replaceAll(' ', '|')})`);

/** Windows and plots; storage; AUTO; the inner workings of solvers; details of refused features. */
const WITHOUT_EFFECT = beginning(
  '[xyz](p|lo|hi|min|max|nc) nplot axes phi theta lt smc umc back small big but bell grads ' +
    'colormap color[a-z]+ (fore|mw|dw)color width height runnow ps_ nmesh df ncdraw plotfmt ' +
    'tutorial simplot multiwin s[1-3] s(lo|hi)[1-3] quiet logfile output maxstor bound ' +
    'auto ntst nmax npr ncol ds eps par(min|max) norm(min|max) sec uec spc upc ' +
    'dtmin jac_eps newt_ band vmaxpts delay poi(var|pln|sgn|stop) range[a-z]+ tor_per',
);

/** Each is refused unless it is turned off. */
const UNSUPPORTED = Object.entries({
  poimap: 'Poincaré maps',
  range: 'range integrations',
  stoch: 'averages over runs',
  postproc: 'post-processing',
  dll_: 'compiled libraries',
});

function readOption(name: Snippet, value: Snippet, options: Options, warnings: Warnings): void {
  const word = name.text.toLowerCase();
  if (WITHOUT_EFFECT.test(word)) return;
  const numerical = Object.entries(NUMERICAL).find(([start]) => word.startsWith(start));
  const feature = UNSUPPORTED.find(([start]) => word.startsWith(start));
  if (numerical) options[numerical[1]] = value;
  else if (feature) {
    if (value.text !== '0')
      throw unsupported(name, `${feature[1]} (${word})`, 'Remove this option.');
  } else if (word.startsWith('fold')) {
    warnings.add(
      name,
      `${quoted(value)} is not wrapped round its period, as in XPPAUT's silent runs.`,
    );
  } else {
    warnings.add(name, `${quoted(name)} is not an option that Nagumo knows, so it has no effect.`);
  }
}

export function readOptions(lines: readonly Snippet[], warnings: Warnings): Options {
  const options: Options = {};
  for (const line of lines) {
    const items = itemsOf(line);
    const hash = line.text.indexOf('#');
    const comment = hash < 0 ? undefined : line.slice(hash);
    if (comment?.text.includes('=')) warnings.add(comment, 'XPPAUT reads options after "#" too.');
    const skipped = line.text.startsWith(' ') ? undefined : items.shift();
    if (skipped) warnings.add(skipped.name, 'XPPAUT skips this option, as no space follows "@".');
    for (const { name, value } of items) {
      if (name.text !== '' && value?.text) readOption(name, value, options, warnings);
    }
    const spaced = line.before(/#/).matches(/\b\w+( +=|= )/g);
    for (const option of spaced) {
      warnings.add(option, 'XPPAUT skips this option, as there is a space beside its "=".');
    }
  }
  return options;
}
