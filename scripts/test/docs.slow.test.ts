// The commands that docs.shipped.test.ts shortens or only resolves, as the manual writes them.
import { afterAll, it } from 'vitest';
import { runCommands } from './docs/commands.js';
import { createDesk } from './docs/desk.js';
import { pages } from './docs/pages.js';

const desk = createDesk();
afterAll(() => desk.remove());

for (const page of pages) {
  for (const block of page.blocks.filter(({ notes }) => notes['shortened by'] || 'slow' in notes)) {
    it(`${page.path} at line ${block.line}`, async () => {
      const shell = (line: string) => desk.run(line, desk.folderOf(page));
      if (block.notes.after) await shell(block.notes.after);
      await runCommands(block, shell);
    });
  }
}
