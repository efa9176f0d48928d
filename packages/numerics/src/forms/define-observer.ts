import { NagumoError, observer, suggestName } from '@nagumo/core';
import type { Capability, CheckContext, CreateContext, OptionSpec } from '@nagumo/core';
import type { Problem, Provider, Verdict, Watcher } from '@nagumo/core';

/** A key under an observer's name. `names` and `levels` refer to fields or outputs. */
export interface SettingSpec {
  readonly summary: string;
  readonly takes: OptionSpec['takes'] | 'positive number' | 'names' | 'levels';
  /** How many names or levels there must be. */
  readonly count?: number;
  readonly required?: boolean;
}

export interface ObserverSpec<Settings> {
  readonly name: string;
  readonly summary: string;
  readonly needs?: readonly Capability[];
  /** Every observer also takes `every`, which the time loop honours. */
  readonly settings?: { readonly [Key in keyof Settings]: SettingSpec };
  /** Without it, the observer accepts every problem. */
  check?(context: CheckContext, settings: Settings): Verdict<undefined>;
  create(context: CreateContext, settings: Settings): Watcher;
}

/** The names in a list of names or in a map of levels. Any other value has none. */
function namesIn({ takes }: SettingSpec, value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  if (!Array.isArray(value)) return takes === 'levels' ? Object.keys(value) : [];
  const isNames = takes === 'names' && value.every((item) => typeof item === 'string');
  return isNames ? [...new Set(value)] : [];
}

function fits(spec: SettingSpec, value: unknown): boolean {
  const { takes, count } = spec;
  if (typeof takes !== 'string') return takes.some((choice) => choice === value);
  if (takes === 'positive number') return typeof value === 'number' && value > 0;
  if (takes.endsWith('list of numbers')) {
    const items: unknown = takes === 'list of numbers' ? value : [value].flat();
    return Array.isArray(items) && items.every(Number.isFinite);
  }
  if (takes !== 'names' && takes !== 'levels') return takes === typeof value;
  const { length } = namesIn(spec, value);
  return count === undefined ? length > 0 : length === count;
}

function describe({ takes, count }: SettingSpec, quantities: readonly string[]): string {
  if (typeof takes !== 'string') return takes.join(' or ');
  if (takes === 'boolean') return 'true or false';
  if (takes !== 'names' && takes !== 'levels') return `a ${takes}`;
  const names = quantities.slice(0, count ?? 1);
  const which = count === 1 ? 'one field or output' : `${count ?? 'some'} fields or outputs`;
  if (takes === 'names') return `${which}, as in [${names.join(', ')}]`;
  return `a level for ${which}, as in { ${names.map((name) => `${name}: 0`).join(', ')} }`;
}

function checkSettings(
  problem: Problem,
  name: string,
  specs: Readonly<Record<string, SettingSpec>>,
): void {
  const path = `observe.${name}`;
  const given = problem.observers?.[name] ?? {};
  const quantities = [...problem.fields, ...(problem.outputs ?? [])].map((entry) => entry.name);
  function refuse(key: string, reason: string, remedy: string): never {
    const place = problem.places?.[key] ?? problem.places?.[path];
    throw new NagumoError('input', reason, { place, remedy });
  }
  const keys = [...Object.keys(specs), 'every'];
  for (const key of Object.keys(given)) {
    if (keys.includes(key)) continue;
    refuse(`${path}.${key}`, `Unknown key "${key}" in ${path}.`, suggestName(key, keys));
  }
  for (const [key, spec] of Object.entries(specs)) {
    const [value, at] = [given[key], `${path}.${key}`];
    const remedy = `Give ${describe(spec, quantities)}.`;
    if (value === undefined) {
      if (spec.required) refuse(path, `${path} has no "${key}": ${spec.summary}.`, remedy);
      continue;
    }
    if (!fits(spec, value)) refuse(at, `${at} cannot be ${JSON.stringify(value)}.`, remedy);
    const unknown = namesIn(spec, value).find((quantity) => !quantities.includes(quantity));
    if (unknown === undefined) continue;
    refuse(at, `"${unknown}" is no field or output.`, suggestName(unknown, quantities));
  }
}

/** A provider of an observer, which refuses unknown and unfit settings before it sees them. */
export function defineObserver<Settings = object>(
  spec: ObserverSpec<Settings>,
): Provider<Watcher, undefined> {
  const { name, summary, needs = [] } = spec;
  const settingsOf = ({ problem }: CheckContext): Settings =>
    (problem.observers?.[name] ?? {}) as Settings;
  return {
    provides: observer,
    name,
    summary,
    needs,
    check(context) {
      checkSettings(context.problem, name, spec.settings ?? {});
      return spec.check?.(context, settingsOf(context)) ?? { cost: 1, reason: summary };
    },
    create: (context) => spec.create(context, settingsOf(context)),
  };
}
