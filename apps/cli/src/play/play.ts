import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { NagumoError } from '@nagumo/core';
import { models } from '@nagumo/models';
import { loadWith } from '../problem-command.js';
import { readProblemSource } from '../problem-source.js';
import type { Session } from '../session.js';
import { print, tell, warn } from '../terminal/text.js';
import { serve } from './server.js';

/** The build puts the site beside the bundle. */
const SITE = fileURLToPath(new URL('playground', import.meta.url));
/** Chromium takes 256 KiB of headers, and the link is sent in one. */
const LONGEST_LINK = 200_000;

/** As the playground writes its links. An error in a problem file is left for its editor to show. */
async function fragmentFor(argument: string, session: Session): Promise<string> {
  const source = await readProblemSource(argument, false);
  session.sources.set(argument, source.text);
  const translated = source.isOde
    ? await loadWith(argument, source, { set: {}, solver: {} })
    : undefined;
  (translated?.source ?? source).warnings.forEach(warn);
  const text = translated?.translation ?? source.text;
  const model = models.find((other) => other.text === text);
  if (model) return `#model=${model.name}`;
  const fragment = `#problem=${deflateSync(text).toString('base64url')}`;
  if (fragment.length <= LONGEST_LINK) return fragment;
  throw new NagumoError('input', `${argument} is too long for a link.`, {
    remedy: 'Run "nagumo play" alone, and choose the file under Open.',
  });
}

export async function play(
  problem: string | undefined,
  { port = 0, json }: { port?: number; json?: boolean },
  session: Session,
): Promise<void> {
  const fragment = problem === undefined ? undefined : await fragmentFor(problem, session);
  const url = await serve(SITE, port, fragment);
  print(json ? JSON.stringify({ url }) : url);
  tell('Open this address in a browser. Ctrl-C stops the server.');
}
