import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { writeNotices } from '../cli/build/notices.js';

/** Of the page and of its worker, which is bundled first and apart. */
const inputs = new Set<string>();

const notices = (): Plugin => ({
  name: 'notices',
  generateBundle() {
    for (const id of this.getModuleIds()) if (!id.startsWith('\0')) inputs.add(id);
  },
  writeBundle({ dir = 'dist' }) {
    writeNotices(inputs, join(dir, 'THIRD-PARTY-NOTICES.txt'));
  },
});

export default defineConfig({
  // Relative addresses, so that the site works from any folder of any server.
  base: './',
  logLevel: 'warn',
  resolve: { tsconfigPaths: true },
  plugins: [notices()],
  worker: { format: 'es', plugins: () => [notices()] },
  build: {
    target: 'es2022',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
