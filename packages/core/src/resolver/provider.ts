import type { Memory } from '../contracts/checkpoint.js';
import type { Problem } from '../contracts/problem.js';
import type { Capability } from './capability.js';

/** A key under `solver` that a provider honours. */
export interface OptionSpec {
  readonly summary: string;
  /** A kind of value, or the list of allowed values. */
  readonly takes:
    | 'boolean'
    | 'number'
    | 'string'
    | 'list of numbers'
    | 'number or list of numbers'
    | readonly (string | number)[];
}

export interface CheckContext {
  readonly problem: Problem;
  /** What the provider of one of the declared needs said in its own check. */
  factsOf<Facts>(capability: Capability<unknown, Facts>): Facts;
}

export interface Acceptance<Facts = unknown> {
  /**
   * A positive factor; the plan with the least product wins. An integrator gives its work to
   * reach the tolerance, a space a penalty for its error, a backend its slowness.
   */
  readonly cost: number;
  /** Why it suits this problem, as a phrase. */
  readonly reason: string;
  readonly facts?: Facts;
  /** Declared offers that fail for this problem: the reason, by the capability's name. */
  readonly withholds?: Readonly<Record<string, string>>;
  /** From an integrator that cannot adapt its steps: the `dt` to use, since the problem gives none. */
  readonly dt?: number;
  /** Shown if this provider is chosen. */
  readonly warnings?: readonly string[];
  /** The memory that it will take, and the most that it lets the whole plan take. */
  readonly bytes?: number;
  readonly byteLimit?: number;
}

export type Verdict<Facts = unknown> = Acceptance<Facts> | { readonly declined: string };

export interface CreateContext extends CheckContext {
  /** The value of one of the declared needs. */
  get<Value>(capability: Capability<Value>): Value;
  /** Supplies a declared offer. It is built only if something needs it. */
  offer<Value>(capability: Capability<Value>, create: () => Value): void;
  warn(message: string): void;
  /** Sets one of the figures in the run's statistics. */
  report(name: string, value: number): void;
  /** Adds to checkpoints what a part carries from step to step. Call it while the part is built. */
  remember(keep: (memory: Memory) => void): void;
  /** Runs when the run ends, for whatever reason. */
  onClose(release: () => void): void;
}

export type Part =
  | 'noise'
  | 'events'
  | 'mask'
  | 'morphology'
  | 'open-ends'
  | 'bounds'
  /** That of a population's density, at its fields' bounds. A domain's walls need no mention. */
  | 'boundary'
  | 'network'
  | 'constraints';

/** One way to get a capability: a backend, a space, an integrator, or a kind of your own. */
export interface Provider<Value = unknown, Facts = unknown> {
  readonly provides: Capability<Value, Facts>;
  readonly name: string;
  /** One line for lists. */
  readonly summary: string;
  readonly needs: readonly Capability[];
  /** Further capabilities that come with it. */
  readonly offers?: readonly Capability[];
  /**
   * Parts of a problem that it honours. A plan that leaves one unhonoured is refused. `device` says
   * that it suits a backend with one: a space's right-hand side is then made of kernels alone.
   */
  readonly handles?: readonly (Part | 'device')[];
  readonly options?: Readonly<Record<string, OptionSpec>>;
  /**
   * A reason to stay in reserve, if there is one. Unless the problem names it, the provider is then
   * not even checked while others fit, which keeps the start quick.
   */
  reserve?(problem: Problem): string | undefined;
  /** Must be quick, and allocate nothing that grows with the grid. */
  check(context: CheckContext): Verdict<Facts>;
  create(context: CreateContext): Value;
}

/** What a plug-in, which need not be installed, holds of one capability. */
export interface CatalogueEntry {
  /** The plug-in's name, which is that of its package. */
  readonly plugin: string;
  readonly provides: string;
  /** Of the providers. The rest is what any of them declares. */
  readonly names: readonly string[];
  readonly offers?: readonly string[];
  readonly handles?: Provider['handles'];
  readonly options?: Readonly<Record<string, OptionSpec['takes']>>;
}

/** A plug-in is a plain value: importing one registers nothing. */
export interface Plugin {
  readonly name: string;
  readonly providers: readonly Provider[];
  /** Other plug-ins that it knows of, so that an error can say which one to install. */
  readonly catalogue?: readonly CatalogueEntry[];
}

export function definePlugin(
  name: string,
  providers: readonly Provider[],
  catalogue?: readonly CatalogueEntry[],
): Plugin {
  return { name, providers, catalogue };
}
