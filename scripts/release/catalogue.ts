import type { CatalogueEntry, OptionSpec, Plugin, Provider } from '@nagumo/core';
import { format, resolveConfig } from 'prettier';

export const CATALOGUE = 'packages/numerics/src/catalogue.ts';

const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

/** Lists of values are joined, and a kind of value covers any list. */
function optionsOf(providers: readonly Provider[]): Record<string, OptionSpec['takes']> {
  const options: Record<string, OptionSpec['takes']> = {};
  for (const [key, { takes }] of providers.flatMap((p) => Object.entries(p.options ?? {}))) {
    const earlier = options[key] ?? [];
    if (typeof earlier === 'string') continue;
    options[key] = typeof takes === 'string' ? takes : distinct([...earlier, ...takes]);
  }
  return options;
}

function entriesOf(plugin: Plugin): CatalogueEntry[] {
  return distinct(plugin.providers.map(({ provides }) => provides.name)).map((provides) => {
    const providers = plugin.providers.filter((provider) => provider.provides.name === provides);
    const offers = distinct(providers.flatMap((p) => p.offers ?? []).map(({ name }) => name));
    const handles = distinct(providers.flatMap((p) => p.handles ?? []));
    const options = optionsOf(providers);
    return {
      plugin: plugin.name,
      provides,
      names: providers.map(({ name }) => name),
      ...(offers.length > 0 && { offers }),
      ...(handles.length > 0 && { handles }),
      ...(Object.keys(options).length > 0 && { options }),
    };
  });
}

/** The source of the module from which a solver learns of plug-ins that are not installed. */
export async function catalogueSource(plugins: readonly Plugin[]): Promise<string> {
  const source = `// Written by \`npm run api\` from the plug-ins themselves. Do not edit it.
    import type { CatalogueEntry } from '@nagumo/core';

    /** What each of Nagumo's plug-ins holds. The backends and spaces hand it to the solver. */
    export const catalogue: readonly CatalogueEntry[] = ${JSON.stringify(plugins.flatMap(entriesOf))};`;
  return format(source, { ...(await resolveConfig(CATALOGUE)), filepath: CATALOGUE });
}
