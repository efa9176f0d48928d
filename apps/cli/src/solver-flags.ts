import { loopOptions, type OptionSpec, type OptionValue, type Provider } from '@nagumo/core';
import { Option, type Command } from 'commander';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Every key that may stand under `solver`, with what each provider says of it. */
function solverKeys(providers: readonly Provider[]): Map<string, OptionSpec[]> {
  const keys = new Map<string, OptionSpec[]>();
  const add = (key: string, spec: OptionSpec): unknown =>
    keys.set(key, [...(keys.get(key) ?? []), spec]);
  for (const { provides, name } of providers) {
    add(provides.name, { summary: `the ${provides.name} to use`, takes: [name] });
  }
  for (const options of [loopOptions, ...providers.map((provider) => provider.options ?? {})]) {
    for (const [key, spec] of Object.entries(options)) add(key, spec);
  }
  return keys;
}

/** What fits no spec stays text, so that the solver refuses it in its own words. */
function valueOf(text: string, specs: readonly OptionSpec[]): OptionValue {
  const kinds = specs.flatMap(({ takes }) =>
    typeof takes === 'string' ? [takes] : takes.map((choice) => typeof choice),
  );
  if (kinds.includes('number') && DECIMAL.test(text)) return Number(text);
  if (kinds.includes('boolean') && ['true', 'false'].includes(text)) return text === 'true';
  const items = text.split(',').map((item) => item.trim());
  if (kinds.includes('list of numbers') && items.every((item) => DECIMAL.test(item)))
    return items.map(Number);
  return text;
}

function optionsFor(flag: string, specs: readonly OptionSpec[]): Option[] {
  const summary = [...new Set(specs.map((spec) => spec.summary))].join('; ');
  if (specs.every(({ takes }) => takes === 'boolean')) {
    return [new Option(`--${flag}`, summary), new Option(`--no-${flag}`, `turn --${flag} off`)];
  }
  const choices = new Set(specs.flatMap(({ takes }) => (typeof takes === 'string' ? [] : takes)));
  const help = choices.size > 0 ? `${summary}: ${[...choices].join(', ')}` : summary;
  const placeholder = specs.every(({ takes }) => takes === 'number') ? 'number' : 'value';
  return [new Option(`--${flag} <${placeholder}>`, help).argParser((text) => valueOf(text, specs))];
}

/**
 * Adds a flag for each solver key, after the command's own: `maxStep` is `--max-step`, and a key
 * whose flag is taken is `--solver-<key>`. The function returned gives the values that were set.
 */
export function addSolverFlags(
  command: Command,
  providers: readonly Provider[],
): () => Record<string, OptionValue> {
  const attributes = new Map<string, string>();
  for (const [key, specs] of solverKeys(providers)) {
    const words = key.replace(/([a-z\d])([A-Z])/g, '$1-$2').replace(/[^\p{L}\p{N}]+/gu, '-');
    const plain = words.toLowerCase();
    const isTaken =
      /^(no-|help$|version$|output$|plugin$)/.test(plain) ||
      command.options.some((option) => option.long === `--${plain}`);
    for (const option of optionsFor(isTaken ? `solver-${plain}` : plain, specs)) {
      command.addOption(option.helpGroup("Solver options (these replace the problem's own):"));
      attributes.set(key, option.attributeName());
    }
  }
  return () => {
    const given = [...attributes].filter(
      ([, name]) => command.getOptionValueSource(name) === 'cli',
    );
    return Object.fromEntries(given.map(([key, name]) => [key, command.getOptionValue(name)]));
  };
}
