// The text of an .ode file, in pieces that remember where each character was written.
import { NagumoError, type Place } from '@nagumo/core';

export class Snippet {
  constructor(
    readonly text: string,
    /** For a position in the text, up to and including its end. */
    readonly placeAt: (index: number) => Place,
  ) {}

  get place(): Place {
    return this.placeAt(0);
  }

  slice(start: number, end?: number): Snippet {
    return new Snippet(this.text.slice(start, end), (index) => this.placeAt(start + index));
  }

  trim(): Snippet {
    const start = this.text.length - this.text.trimStart().length;
    return this.slice(start, start + this.text.trim().length);
  }

  /** Up to the first match, if there is one. */
  before(pattern: RegExp): Snippet {
    const end = this.text.search(pattern);
    return end < 0 ? this : this.slice(0, end);
  }

  /** The groups of the first match. The pattern needs the flag `d`. */
  groups(pattern: RegExp): Snippet[] | undefined {
    const spans = pattern.exec(this.text)?.indices;
    return spans?.slice(1).map(([start, end]) => this.slice(start, end));
  }

  /** Every match of a pattern with the flag `g`. */
  matches(pattern: RegExp): Snippet[] {
    const found = [...this.text.matchAll(pattern)];
    return found.map(({ 0: { length }, index }) => this.slice(index, index + length));
  }

  /** Replaces each match of a pattern with the flag `g` by text that counts as written there. */
  replace(pattern: RegExp, replacement: (match: Snippet) => string): Snippet {
    const parts: Snippet[] = [];
    let end = 0;
    for (const { 0: written, index } of this.text.matchAll(pattern)) {
      const match = this.slice(index, index + written.length);
      parts.push(this.slice(end, index), new Snippet(replacement(match), () => match.place));
      end = index + written.length;
    }
    return joined([...parts, this.slice(end)]);
  }
}

function joined(parts: readonly Snippet[]): Snippet {
  if (parts.length === 1) return parts[0];
  return new Snippet(parts.map(({ text }) => text).join(''), (index) => {
    let [part, offset] = [0, index];
    while (part < parts.length - 1 && offset >= parts[part].text.length) {
      offset -= parts[part++].text.length;
    }
    return parts[part].placeAt(offset);
  });
}

export function refusal(at: Snippet, reason: string, remedy?: string): NagumoError {
  return new NagumoError('input', reason, { place: at.place, remedy });
}

/** For what XPPAUT can do and Nagumo cannot. `feature` is a plural. */
export function unsupported(at: Snippet, feature: string, remedy?: string): NagumoError {
  return refusal(at, `Nagumo cannot run XPPAUT's ${feature}.`, remedy);
}

export function quoted({ text }: Snippet): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Keeps one warning for each place, as an array repeats its line. */
export class Warnings {
  private readonly byPlace = new Map<string, string>();

  add({ place: { file, line, column } }: Snippet, message: string): void {
    const position = [file, line, column].filter(Boolean).join(':');
    if (!this.byPlace.has(position)) this.byPlace.set(position, `${position}: ${message}`);
  }

  get all(): string[] {
    return [...this.byPlace.values()];
  }
}

export const isComment = ({ text }: Snippet): boolean => /^(?:[#"%]|'')/.test(text);

/** The lines that are not blank. A backslash at the end joins the next, even to a comment. */
export function* linesOf(
  text: string,
  file: string | undefined,
  warnings: Warnings,
): Generator<Snippet> {
  let parts: Snippet[] = [];
  const rows = [...text.split(/\r\n?|\n/), ''];
  for (const [row, written] of rows.entries()) {
    const part = new Snippet(written, (index) => ({ file, line: row + 1, column: index + 1 }));
    const content = written.trimEnd();
    const goesOn = content.endsWith('\\');
    parts.push(goesOn ? part.slice(0, content.length - 1) : part);
    if (goesOn) continue;
    const line = joined(parts).trim();
    if (parts.length > 1 && isComment(line) && content !== '' && !isComment(part.trim())) {
      warnings.add(part, 'This line is part of the comment above, which ends in a backslash.');
    }
    if (line.text !== '') yield line;
    parts = [];
  }
}
