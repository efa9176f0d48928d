import type { Problem } from '@nagumo/core';
import type { MapEntry } from '../document/entry.js';
import type { Compiler } from '../language/compiler.js';
import type { DataSetting } from './data.js';

/** Keys of a problem file that build on the common ones. */
export interface Extension {
  /** Runs after the common names are declared, and before any formula is read. */
  declare?(root: MapEntry, compiler: Compiler): void;
  /** Runs when the domain and the data are known, before the equations and the initial state. */
  prepare?(root: MapEntry, setting: DataSetting): void;
  /** Returns the problem with what these keys say. */
  complete(problem: Problem, root: MapEntry, setting: DataSetting): Problem;
}
