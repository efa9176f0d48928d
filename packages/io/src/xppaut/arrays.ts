// XPPAUT's arrays are macros: a line, or a block between lines that start with %, is repeated.
import { limits, tooLarge } from './limits.js';
import { plainLine } from './pasted.js';
import { isComment, quoted, refusal, unsupported, type Snippet } from './source.js';

const RANGE = /\[ *(\d+) *\.\. *(\d+) *\]/d;
const BLOCK = /^%\s*\[ *\d+ *\.\./;

export interface Statement {
  readonly line: Snippet;
  /** It comes from a line with a range of its own, not from a block. */
  readonly isElement: boolean;
}

function indicesOf(line: Snippet): number[] | undefined {
  const range = line.groups(RANGE);
  if (!range) return undefined;
  const [first, last] = range.map(({ text }) => Number(text));
  if (first <= last && last - first < limits.elements) {
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  }
  throw refusal(range[0], `A range must rise, and have at most ${limits.elements} elements.`);
}

/** XPPAUT does no other arithmetic here, and misreads any other form without a message. */
function subscript(written: Snippet, j: number | undefined): number {
  if (/^\[\d+\]$/.test(written.text)) return Number(written.text.slice(1, -1));
  const form = /^\[j(?:([-+*])(\d+))?\]$/.exec(written.text);
  if (j === undefined) {
    const remedy = 'Give the line a range, as in x[1..10].';
    throw refusal(written, `${quoted(written)} stands outside an array.`, remedy);
  }
  if (RANGE.test(written.text)) return j;
  if (!form) {
    const remedy = 'Write [j], [j+n], [j-n] or [j*n], with a whole number n and no spaces.';
    throw refusal(written, `${quoted(written)} is not a subscript that XPPAUT knows.`, remedy);
  }
  const [, sign = '+', digits = '0'] = form;
  return sign === '*' ? j * Number(digits) : j + Number(sign + digits);
}

function element(line: Snippet, j?: number): Snippet {
  if (/\bint\s*[[{]/i.test(line.text)) throw unsupported(line, 'Volterra integrals (int)');
  return line.replace(/\[[^[\]]*\]/g, (written) => String(subscript(written, j)));
}

/** To XPPAUT a # after options or after x(0)= is no comment, so those are left for their readers. */
function withoutComment(line: Snippet): Snippet {
  return /^(@|\w+\(\s*0\s*\))/.test(line.text) ? line : line.before(/#/).trim();
}

function checkLength(line: Snippet): void {
  if (line.text.length <= limits.lineLength) return;
  const reason = `This line is longer than ${limits.lineLength} characters.`;
  throw refusal(line, reason, 'Give parts of it names of their own.');
}

/** Lazily, so that whatever follows `done` is never looked at. */
export function* statementsOf(lines: Iterable<Snippet>): Generator<Statement> {
  let block: { start: Snippet; lines: Snippet[] } | undefined;
  let [statements, characters] = [0, 0];

  /** Counts lines before they are repeated. */
  function reserve(repeated: readonly Snippet[], times: number): void {
    for (const line of repeated) {
      statements += times;
      characters += times * line.text.length;
      if (statements > limits.statements || characters > limits.characters) throw tooLarge(line);
    }
  }

  for (const written of lines) {
    if (/^#include\b/.test(written.text)) {
      throw unsupported(written, 'included files (#include)', 'Paste that file in here.');
    }
    if (block && written.text.startsWith('%')) {
      const indices = indicesOf(block.start) ?? [];
      reserve(block.lines, indices.length);
      for (const j of indices) {
        for (const line of block.lines) yield { line: element(line, j), isElement: false };
      }
      block = undefined;
    } else if (BLOCK.test(written.text) && RANGE.test(written.text)) {
      block = { start: written, lines: [] };
    } else if (!isComment(written)) {
      checkLength(written);
      const line = withoutComment(plainLine(written));
      if (line.text === '') continue;
      const indices = indicesOf(line);
      if (!block) reserve([line], indices?.length ?? 1);
      if (block && indices)
        throw refusal(line, 'A line in a block cannot have a range of its own.');
      if (block && block.lines.length >= limits.statements) throw tooLarge(line);
      if (block) block.lines.push(line);
      else if (line.text.startsWith('@')) yield { line, isElement: false };
      else if (!indices) yield { line: element(line), isElement: false };
      else for (const j of indices) yield { line: element(line, j), isElement: true };
    }
  }
  if (block) throw refusal(block.start, 'This block has no end.', 'Close it with a line "%".');
}
