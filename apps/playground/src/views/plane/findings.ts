// Steady states and the limit cycle, in words, tables and charts.
import type { ChartPanel } from '@nagumo/plot';
import { shortNumber } from '../../draw/axes.js';
import { hint, table } from '../common/controls.js';
import { spectrumText } from '../common/numbers.js';
import { saveTable } from '../../page/saving.js';
import type { Cycle, Survey } from './tasks.js';

export function describeSimplifications(names: readonly string[], survey: Survey): string {
  const { fields, through } = survey.section;
  const held = names.flatMap((name, field) =>
    fields.includes(field) ? [] : `${name} = ${shortNumber(through[field])}`,
  );
  const projection =
    `Nullclines, arrows and new starts have ${held.join(', ')}. ` +
    'Trajectories and steady states are projected.';
  return [...survey.simplifications, ...(held.length > 0 ? [projection] : [])].join(' ');
}

export function describeStates(names: readonly string[], { states }: Survey): HTMLElement {
  if (states.length === 0) return hint('No steady state was found.');
  const rows = states.map(({ values, verdict, kind, eigenvalues }) => [
    verdict.replace('-', ' ') + (kind === 'family' ? ', one of a family' : ''),
    ...values.map((value) => shortNumber(value)),
    spectrumText(eigenvalues),
  ]);
  return table('Steady states', ['', ...names, 'eigenvalues'], rows);
}

export function describeCycle({ period, multipliers, accuracy }: Cycle): HTMLElement[] {
  const rows = [
    ['period', shortNumber(period, 7)],
    ['multipliers', spectrumText(multipliers)],
    ['relative error of the response', shortNumber(accuracy.response, 1)],
  ];
  return [
    table('Limit cycle', [], rows),
    hint(
      'Phase 0 is the dot on the cycle. The response is the advance in time per unit of a small kick.',
    ),
  ];
}

export function responsePanels(
  names: readonly string[],
  fields: readonly number[],
  { course: { phases, response } }: Cycle,
): ChartPanel[] {
  return fields.map((field, colour) => ({
    x: { label: 'phase', range: [0, 1] },
    y: { label: `response to ${names[field]}` },
    series: [{ x: phases, y: response[names[field]], colour }],
  }));
}

export function saveCycle(
  name: string,
  names: readonly string[],
  { course }: Cycle,
): Promise<void> {
  const columns = [
    course.phases,
    ...names.map((field) => course.state[field]),
    ...names.map((field) => course.response[field]),
  ];
  return saveTable(
    `${name}-cycle`,
    ['phase', ...names, ...names.map((field) => `response to ${field}`)],
    course.phases.map((_, k) => columns.map((column) => column[k])),
  );
}
