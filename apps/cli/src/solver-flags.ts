import {
  backend,
  integrator,
  loopOptions,
  observer,
  space,
  vortexPhase,
  type OptionSpec,
  type OptionValue,
  type Provider,
} from '@nagumo/core';
import { Option, type Command } from 'commander';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The keys that the help shows first. The others belong to particular methods. */
const MAIN_KEYS = [
  space.name,
  integrator.name,
  ...Object.keys(loopOptions),
  backend.name,
  'threads',
];
/** Sections of the problem choose these, and no solver key. */
const CHOSEN_BY_SECTIONS = [observer.name, vortexPhase.name];
const MOST_METHODS_NAMED = 4;
const MOST_CHOICES_LISTED = 15;

interface SolverKey {
  /** What each provider says of the key. */
  readonly specs: OptionSpec[];
  /** The providers that take it as an option. */
  readonly methods: string[];
}

/** Every key that may stand under `solver`. */
function solverKeys(providers: readonly Provider[]): [string, SolverKey][] {
  const keys = new Map<string, SolverKey>(
    MAIN_KEYS.map((key) => [key, { specs: [], methods: [] }]),
  );
  function add(key: string, spec: OptionSpec, ...owners: string[]): void {
    const { specs = [], methods = [] } = keys.get(key) ?? {};
    keys.set(key, { specs: [...specs, spec], methods: [...methods, ...owners] });
  }
  for (const [key, spec] of Object.entries(loopOptions)) add(key, spec);
  for (const { provides, name, options = {} } of providers) {
    if (CHOSEN_BY_SECTIONS.includes(provides.name)) continue;
    const summary = `the ${provides.name.replaceAll('-', ' ')} to use`;
    add(provides.name, { summary, takes: [name] });
    for (const [key, spec] of Object.entries(options)) add(key, spec, name);
  }
  return [...keys].filter(([, { specs }]) => specs.length > 0);
}

/** What fits no spec stays text, so that the solver refuses it in its own words. */
function valueOf(text: string, specs: readonly OptionSpec[]): OptionValue {
  const kinds = specs.flatMap(({ takes }) =>
    typeof takes === 'string' ? takes.split(' or ') : takes.map((choice) => typeof choice),
  );
  if (kinds.includes('number') && DECIMAL.test(text)) return Number(text);
  if (kinds.includes('boolean') && ['true', 'false'].includes(text)) return text === 'true';
  const list = text.replace(/^\[(.*)\]$/, '$1'); // as a problem file has it
  const items = list.split(',').map((item) => item.trim());
  if (kinds.includes('list of numbers') && items.every((item) => DECIMAL.test(item)))
    return items.map(Number);
  return text;
}

function helpFor(key: string, { specs, methods }: SolverKey): string {
  const summary = [...new Set(specs.map((spec) => spec.summary))].join('; ');
  const choices = new Set(specs.flatMap(({ takes }) => (typeof takes === 'string' ? [] : takes)));
  const isChoice = specs.every(({ takes }) => typeof takes !== 'string');
  const values = choices.size > MOST_CHOICES_LISTED ? 'see "nagumo list"' : [...choices].join(', ');
  const named = methods.slice(0, MOST_METHODS_NAMED).join(', ');
  const more = methods.length > MOST_METHODS_NAMED ? ', …' : '';
  const owners = methods.length === 0 || MAIN_KEYS.includes(key) ? '' : `[${named}${more}] `;
  return `${owners}${summary}${isChoice ? `: ${values}` : ''}`;
}

function optionsFor(flag: string, help: string, specs: readonly OptionSpec[]): Option[] {
  if (specs.every(({ takes }) => takes === 'boolean')) {
    return [
      new Option(`--${flag}`, `${help} (or --no-${flag})`),
      new Option(`--no-${flag}`).hideHelp(),
    ];
  }
  const takesA = (kind: string): boolean => specs.some(({ takes }) => takes === kind);
  const placeholder = takesA('list of numbers') ? 'a,b,…' : takesA('number') ? 'number' : 'value';
  return [new Option(`--${flag} <${placeholder}>`, help).argParser((text) => valueOf(text, specs))];
}

/** `maxStep` is `--max-step`, and a key whose flag is taken is `--solver-<key>`. */
function flagFor(key: string, command: Command): string {
  const words = key.replace(/([a-z\d])([A-Z])/g, '$1-$2').replace(/[^\p{L}\p{N}]+/gu, '-');
  const plain = words.toLowerCase();
  const isTaken =
    /^(no-|help$|version$|output$|plugin$)/.test(plain) ||
    command.options.some((option) => option.long === `--${plain}`);
  return isTaken ? `solver-${plain}` : plain;
}

/**
 * Adds a flag for each solver key, after the command's own. The function returned gives the values
 * that were set.
 */
export function addSolverFlags(
  command: Command,
  providers: readonly Provider[],
): () => Record<string, OptionValue> {
  // The many options of the methods would bury an analysis's own flags.
  const listsAll = ['run', 'population'].includes(command.name());
  const attributes = new Map<string, string>();
  for (const [key, entry] of solverKeys(providers)) {
    const isMain = MAIN_KEYS.includes(key);
    const group = isMain
      ? "Solver options (these replace the problem's own):"
      : 'Options of particular methods:';
    for (const option of optionsFor(flagFor(key, command), helpFor(key, entry), entry.specs)) {
      if (!isMain && !listsAll) option.hideHelp();
      command.addOption(option.helpGroup(group));
      attributes.set(key, option.attributeName());
    }
  }
  if (!listsAll) {
    command.addHelpText('after', '\n"nagumo run --help" lists the options of particular methods.');
  }
  return () => {
    const given = [...attributes].filter(
      ([, name]) => command.getOptionValueSource(name) === 'cli',
    );
    return Object.fromEntries(given.map(([key, name]) => [key, command.getOptionValue(name)]));
  };
}
