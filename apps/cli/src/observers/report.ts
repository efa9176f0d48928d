import type { Observation } from '@nagumo/core';
import { printable, shortNumber } from '../terminal/text.js';

/** A line for each observer, without the figures that are not defined. */
export function describeObservations(observations: readonly Observation[]): string[] {
  return observations.map((observation) => {
    const figures = Object.entries(observation.findings().summary)
      .filter(([, value]) => !Number.isNaN(value))
      .map(
        ([name, value]) => `${name} ${typeof value === 'number' ? shortNumber(value, 4) : value}`,
      );
    return printable(`Observer ${observation.name}: ${figures.join(', ')}`);
  });
}

/** For JSON: each observer's summary, its tables by column, and the time that it took. */
export function reportObservations(observations: readonly Observation[]): object | undefined {
  const entries = observations.map((observation): [string, object] => {
    const { summary, tables = {} } = observation.findings();
    const byColumn = Object.entries(tables).map(([key, { columns, rows }]): [string, object] => {
      const values = columns.map(
        (column, index) => [column, rows.map((row) => row[index])] as const,
      );
      return [key, Object.fromEntries(values)];
    });
    const { name, seconds } = observation;
    return [name, { summary, tables: Object.fromEntries(byColumn), seconds }];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
