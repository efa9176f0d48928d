import type { Arena } from '../arena.js';
import { DOUBLE_BYTES } from './routine.js';
import { Tables } from './tables.js';

/** What the transforms of one arena share. They run one at a time, so they can share work space. */
export class Workspace {
  private static readonly byArena = new WeakMap<Arena, Workspace>();

  readonly tables: Tables;
  private readonly regions = new Map<string, Float64Array>();

  private constructor(private readonly arena: Arena) {
    this.tables = new Tables(arena);
  }

  static of(arena: Arena): Workspace {
    const workspace = Workspace.byArena.get(arena) ?? new Workspace(arena);
    Workspace.byArena.set(arena, workspace);
    return workspace;
  }

  /** The address of at least that many bytes, which all who ask for the same purpose may share. */
  region(purpose: string, bytes: number): number {
    const known = this.regions.get(purpose);
    if (known && known.byteLength >= bytes) return known.byteOffset;
    const region = this.arena.allocate(Math.ceil(bytes / DOUBLE_BYTES));
    this.regions.set(purpose, region);
    return region.byteOffset;
  }
}
