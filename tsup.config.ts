import { defineConfig } from 'tsup';

// Shared by the packages: tsup looks upwards for it and reads the entry from the package's folder.
export default defineConfig({
  entry: ['src/{index,browser,internal}.ts'],
  format: 'esm',
  target: 'es2022',
  platform: 'neutral',
  external: [/^node:/],
  removeNodeProtocol: false,
  silent: true,
});
