import { loopOptions, type OptionSpec, type Plugin, type Provider } from '@nagumo/core';

function optionLines(options: Readonly<Record<string, OptionSpec>> = {}): string[] {
  return Object.entries(options)
    .map(([key, { takes }]) => `${key}: ${typeof takes === 'string' ? takes : takes.join(' | ')}`)
    .sort();
}

function linesOf({ provides, name, offers = [], handles = [], options }: Provider): string[] {
  const details = [
    ...(offers.length > 0 ? [`offers ${offers.map((offer) => offer.name).join(', ')}`] : []),
    ...(handles.length > 0 ? [`handles ${handles.join(', ')}`] : []),
    ...optionLines(options),
  ];
  return [`${provides.name} ${name}`, ...details.map((detail) => `  ${detail}`)];
}

const section = (title: string, lines: readonly string[]): string =>
  [`## ${title}`, '', '```', ...lines, '```'].join('\n');

/** Every name and option that may stand under `solver`, and the observers. */
export function providersReport(plugins: readonly Plugin[]): string {
  const sections = [
    section('The time loop', optionLines(loopOptions)),
    ...plugins.map(({ name, providers }) => section(name, providers.flatMap(linesOf))),
  ];
  return ['# Providers and their options', ...sections].join('\n\n') + '\n';
}
