const CLOCK_TIME =
  /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?):(\d\d):(\d\d)(?:[.,](\d+))?(?:Z|[+-]\d\d:?\d\d)?$/;

/** Such as 14:03:07.125 or 2024-05-17T14:03:07.125Z. */
export const isClockTime = (cell: string): boolean => CLOCK_TIME.test(cell);

/** Reads clock times as the seconds since the whole second in which the first one lies. */
export function clockReader(): (cell: string) => number | undefined {
  let origin: number | undefined;
  return (cell) => {
    const match = CLOCK_TIME.exec(cell);
    if (!match) return undefined;
    const [, date, hours, minutes, seconds, fraction = '0'] = match;
    const midnight = date ? Date.parse(date) / 1000 : 0;
    const whole = midnight + 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
    origin ??= whole;
    // A time without a date starts again at midnight.
    const elapsed = whole - origin + (!date && whole < origin ? 86_400 : 0);
    return Number(`${elapsed}.${fraction}`);
  };
}
