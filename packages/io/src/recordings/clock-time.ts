const DATE = /\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[ -][A-Za-z]{3}[ -]\d{4}/;
const TIME = /(\d\d?):(\d\d):(\d\d)(?:[.,](\d+))?(?:Z|[+-]\d\d:?\d\d)?/;
const CLOCK_TIME = new RegExp(`^(?:(${DATE.source})[T ])?${TIME.source}$`);
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const SECONDS_IN_A_DAY = 86_400;

/** Such as 14:03:07.125, 2024-05-17T14:03:07.125Z or 17/05/2024 14:03:07. */
export const isClockTime = (cell: string): boolean => CLOCK_TIME.test(cell);

function dayNumber(year: number, month: number, day: number): number {
  const exists = month >= 1 && month <= 12 && day <= 31;
  return exists ? Date.UTC(year, month - 1, day) / (1000 * SECONDS_IN_A_DAY) : NaN;
}

/** With the day first, and with the month first. Only slashes and hyphens leave that open. */
function readingsOf(date: string): number[] {
  const parts = date.toLowerCase().split(/[-/. ]/);
  const [first, second, third] = parts.map(Number);
  if (parts[0].length === 4) return [dayNumber(first, second, third)];
  if (Number.isNaN(second)) return [dayNumber(third, MONTHS.indexOf(parts[1]) + 1, first)];
  const dayFirst = dayNumber(third, second, first);
  return date.includes('.') ? [dayFirst] : [dayFirst, dayNumber(third, first, second)];
}

/** A recording has no gaps, so of two readings the one with the shorter step is meant. */
function daysBetween(earlier: string, later: string): number {
  const before = readingsOf(earlier);
  const steps = readingsOf(later).map((day, reading) => day - before[reading]);
  return steps.filter(Number.isFinite).sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? NaN;
}

/** Reads clock times, in order, as the seconds since the whole second in which the first one lies. */
export function clockReader(): (cell: string) => number | undefined {
  let origin: number | undefined;
  let lastDate: string | undefined;
  let days = 0;
  return (cell) => {
    const match = CLOCK_TIME.exec(cell);
    if (!match) return undefined;
    const [, date, hours, minutes, seconds, fraction = '0'] = match;
    if (date && lastDate && date !== lastDate) days += daysBetween(lastDate, date);
    lastDate = date ?? lastDate;
    const sinceMidnight = 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
    const whole = SECONDS_IN_A_DAY * days + sinceMidnight;
    origin ??= whole;
    // A time without a date starts again at midnight.
    const elapsed = whole - origin + (!date && whole < origin ? SECONDS_IN_A_DAY : 0);
    return Number(`${elapsed}.${fraction}`);
  };
}
