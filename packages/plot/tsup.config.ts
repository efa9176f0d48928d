import { copyFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// The font is compiled in, so that nothing is fetched or read from disk; its licence goes along.
export default defineConfig({
  ...(shared as Options),
  loader: { '.ttf': 'dataurl' },
  async onSuccess() {
    copyFileSync('node_modules/dejavu-fonts-ttf/LICENSE', 'dist/FONT-NOTICE.txt');
  },
});
