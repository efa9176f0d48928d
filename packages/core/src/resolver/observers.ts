import { observer } from '../contracts/observers.js';
import type { Problem } from '../contracts/problem.js';
import { NagumoError } from '../errors.js';
import { suggestName } from '../spelling.js';
import type { Provider } from './provider.js';
import { resolve, type Resolution } from './resolve.js';

/** The plan of one of a problem's observers. The solver keys of the run do not bind it. */
export function resolveObserver(
  name: string,
  problem: Problem,
  providers: readonly Provider[],
  byteLimit?: number,
  bytesInUse?: number,
): Resolution {
  const place = problem.places?.[`observe.${name}`];
  const names = providers.filter((p) => p.provides.name === observer.name).map((p) => p.name);
  if (!names.includes(name)) {
    const remedy = suggestName(name, names);
    throw new NagumoError('input', `No observer "${name}" is installed.`, { place, remedy });
  }
  const places = { ...problem.places, ...(place && { solver: place }) };
  const alone = { ...problem, places, solver: { [observer.name]: name } };
  const others = providers.filter((p) => p.provides.name !== observer.name || p.name === name);
  return resolve(observer, alone, others, byteLimit, bytesInUse);
}
