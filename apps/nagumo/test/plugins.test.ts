import { readdirSync } from 'node:fs';
import { plugins } from 'nagumo';
import { expect, it } from 'vitest';

it('lists the plug-in of every package that has one, under the name of its package', async () => {
  const found = {};
  for (const folder of readdirSync(new URL('../../../packages', import.meta.url))) {
    const exported = await import(`../../../packages/${folder}/src/index.ts`);
    const plugin = Object.values(exported).find((value) => Array.isArray(value?.providers));
    if (plugin) found[`@nagumo/${folder}`] = plugin.name;
  }
  expect(found).toEqual(Object.fromEntries(plugins.map(({ name }) => [name, name])));
});
