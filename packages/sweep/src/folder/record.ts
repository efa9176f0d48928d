import type { Plan } from '@nagumo/core';
import type { SweepValue } from '../axis.js';
import { readObject, writeWhole } from './files.js';

export interface CaseResult {
  readonly status: 'complete' | 'failed';
  /** By name, such as `u.mean`. */
  readonly measures?: Readonly<Record<string, SweepValue>>;
  readonly plan?: Plan;
  readonly steps?: number;
  readonly seconds?: number;
  readonly warnings?: readonly string[];
  /** Why it failed. */
  readonly failure?: string;
  /** Any JSON that is to be kept with the case, such as small pictures. */
  readonly attachment?: unknown;
}

export interface CaseRecord extends CaseResult {
  readonly case: number;
}

interface StoredRecord extends CaseRecord {
  /** The digest of the definition that the case was run under. */
  readonly sweep: string;
}

// JSON has no NaN or Infinity, so those are stored as text.
const NOT_FINITE = /^(NaN|-?Infinity)$/;
const toStored = (value: SweepValue): SweepValue =>
  Number.isFinite(value) ? value : String(value);
const fromStored = (value: SweepValue): SweepValue =>
  NOT_FINITE.test(`${value}`) ? Number(value) : value;

function converted(
  measures: CaseResult['measures'],
  convert: (value: SweepValue) => SweepValue,
): CaseResult['measures'] {
  if (!measures) return undefined;
  return Object.fromEntries(
    Object.entries(measures).map(([name, value]) => [name, convert(value)]),
  );
}

export function writeRecord(path: string, sweep: string, record: CaseRecord): void {
  const stored: StoredRecord = { sweep, ...record, measures: converted(record.measures, toStored) };
  writeWhole(path, `${JSON.stringify(stored)}\n`);
}

/** A file that is damaged, or belongs to another sweep or case, counts as none. */
export function readRecord(path: string, sweep: string, number: number): CaseRecord | undefined {
  const { sweep: owner, status, measures, ...rest } = readObject<StoredRecord>(path) ?? {};
  if (owner !== sweep || rest.case !== number) return undefined;
  if (status !== 'complete' && status !== 'failed') return undefined;
  return { ...rest, case: number, status, measures: converted(measures, fromStored) };
}
