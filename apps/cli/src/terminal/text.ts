import type { OptionValue, Plan, Problem } from '@nagumo/core';

const STYLES = { bold: 1, faint: 2, red: 31, yellow: 33, cyan: 36 };

/** Only where the stream is a terminal that shows colour, and NO_COLOR is not set. */
export function styled(
  style: keyof typeof STYLES,
  text: string,
  stream: NodeJS.WriteStream = process.stderr,
): string {
  return stream.isTTY && stream.hasColors() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** Text from a user's file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** Results go to stdout. */
export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** Messages go to stderr. */
export function tell(...lines: string[]): void {
  process.stderr.write(`${lines.join('\n')}\n`);
}

export function warn(message: string): void {
  tell(`${styled('yellow', 'warning:')} ${printable(message)}`);
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Indented, with aligned columns. In a terminal the last one wraps. Cells may hold a user's text. */
export function table(given: readonly (readonly string[])[]): string[] {
  if (given.length === 0) return [];
  const rows = given.map((row) => row.map(printable));
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => row.at(column)?.length ?? 0)),
  );
  return rows.flatMap((row) => {
    const cells = row.slice(0, -1).map((cell, column) => `${cell.padEnd(widths[column])}  `);
    const start = `  ${cells.join('')}`;
    const room = Math.max(30, (process.stdout.columns || Infinity) - start.length - 1);
    const lines = wrap(row[row.length - 1], room);
    return lines.map((line, index) => (index === 0 ? start : ' '.repeat(start.length)) + line);
  });
}

export function shortNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export function counted(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}

export function duration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(seconds < 0.995 ? 2 : 1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Such as "u, v on 256 × 256 nodes, t = 0 to 200". */
export function describeProblem({ fields, axes, time, morphology }: Problem): string {
  const names = fields.map(({ name }) => name);
  const what = names.length <= 8 ? names.join(', ') : counted(names.length, 'field');
  const nodes = morphology ? 'compartments of a tree' : 'nodes';
  const where = axes.length > 0 ? ` on ${axes.map(({ size }) => size).join(' × ')} ${nodes}` : '';
  return `${what}${where}, t = ${shortNumber(time.start)} to ${shortNumber(time.end)}`;
}

/** Such as "space fd, integrator rk4, backend wasm, dt 0.1". */
export function describePlan({ space, integrator, backend, threads, ...options }: Plan): string {
  return describeSettings({
    space,
    integrator,
    backend,
    ...(threads > 1 && { threads }),
    ...options,
  });
}

export function describeSettings(
  settings: Readonly<Record<string, OptionValue | undefined>>,
): string {
  return Object.entries(settings)
    .map(
      ([key, value]) => `${key} ${typeof value === 'number' ? shortNumber(value) : String(value)}`,
    )
    .join(', ');
}
