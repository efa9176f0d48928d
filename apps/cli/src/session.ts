import { totalmem } from 'node:os';
import { createWebgpu } from '@nagumo/backend-webgpu';
import { createSolver, type Plugin, type Solver } from '@nagumo/core';
import { plugins as everyPlugin } from 'nagumo';

/** Each of these joins only its own command, so that no other shows its options as flags. */
const ANALYSES = ['@nagumo/stability', '@nagumo/prc', '@nagumo/sysid'];

function builtInPlugins(): Plugin[] {
  // The bundle has its own way to reach a package that is not inside it.
  const webgpu = createWebgpu(async (name) =>
    (await import('./optional-package.js')).importOptional(name),
  );
  return everyPlugin.map((plugin) => {
    // Listed without its providers, it is never said to need installing.
    if (ANALYSES.includes(plugin.name)) return { ...plugin, providers: [] };
    return plugin.name === webgpu.name ? webgpu : plugin;
  });
}

/** What every command works with. */
export interface Session {
  readonly solver: Solver;
  /** The machine's memory, or the container's share of it. */
  readonly byteLimit: number;
  /** The text of each file read, by the name that errors give it. */
  readonly sources: Map<string, string>;
}

/** Plug-ins bring flags of their own, so they are found before the arguments are parsed. */
function pluginsAmong(userArguments: readonly string[]): string[] {
  const end = userArguments.indexOf('--');
  const flags = end < 0 ? userArguments : userArguments.slice(0, end);
  return flags.flatMap((flag, index) => {
    if (flag.startsWith('--plugin=')) return flag.slice('--plugin='.length);
    return flag === '--plugin' ? flags.slice(index + 1, index + 2) : [];
  });
}

export async function createSession(
  userArguments: readonly string[],
  sources: Session['sources'],
): Promise<Session> {
  const plugins = builtInPlugins();
  for (const specifier of pluginsAmong(userArguments)) {
    const { loadPlugins } = await import('./load-plugins.js');
    plugins.push(...(await loadPlugins(specifier)));
  }
  const byteLimit = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { solver: createSolver(plugins), byteLimit, sources };
}
