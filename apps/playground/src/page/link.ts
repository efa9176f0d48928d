// A link is `#model=<name>` or `#problem=<the text, deflated, in base64url>`, and perhaps `&view=<id>`.
// It holds text for the parser and nothing else. Being a fragment, it never reaches a server.
import { NagumoError, suggestName } from '@nagumo/core';
import { models } from '@nagumo/models';

const FIRST_MODEL = 'fitzhugh-nagumo';
/** Deflate can shrink a text a thousandfold, so a link's length bounds nothing. */
export const MOST_BYTES = 2 ** 20;

export interface Link {
  readonly text: string;
  readonly view?: string;
}

async function pack(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpack(packed: string): Promise<string> {
  const tooLong = new NagumoError('input', 'The problem in this link is longer than 1 MiB.');
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((length += chunk.length) > MOST_BYTES) next.error(tooLong);
      else next.enqueue(chunk);
    },
  });
  try {
    const binary = atob(packed.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const stream = inSmallPieces(bytes).pipeThrough(new DecompressionStream('deflate'));
    return await new Response(stream.pipeThrough(limit)).text();
  } catch {
    if (length > MOST_BYTES) throw tooLong;
    throw new NagumoError('input', 'This link is damaged.', { remedy: 'Was all of it copied?' });
  }
}

/** A browser inflates each piece whole before the limit can see it. */
function inSmallPieces(bytes: Uint8Array): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(stream) {
      if (start >= bytes.length) stream.close();
      else stream.enqueue(bytes.slice(start, (start += 1024)));
    },
  });
}

export async function readLink(fragment: string): Promise<Link> {
  const parts = new URLSearchParams(fragment.replace(/^#/, ''));
  const [packed, view] = [parts.get('problem'), parts.get('view') ?? undefined];
  if (packed !== null) return { text: await unpack(packed), view };
  const name = parts.get('model') ?? FIRST_MODEL;
  const model = models.find((other) => other.name === name);
  if (model) return { text: model.text, view: view ?? model.command };
  const shown = name.slice(0, 60);
  const names = models.map((other) => other.name);
  throw new NagumoError('input', `There is no built-in model "${shown}".`, {
    remedy: suggestName(shown, names),
  });
}

/** With `whole`, even a built-in model goes as its text, which a later version cannot alter. */
export async function fragmentOf({ text, view }: Link, whole = false): Promise<string> {
  const model = whole ? undefined : models.find((other) => other.text === text);
  const problem = model ? `model=${model.name}` : `problem=${await pack(text)}`;
  const isUsual = view === undefined || view === (model?.command ?? 'simulation');
  return `#${problem}${isUsual ? '' : `&view=${view}`}`;
}
