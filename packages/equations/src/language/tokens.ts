import { quote, refusal, type Origin, type SourceText } from '../origin.js';
import { dashes, invisibles, namePattern, plainWord } from './spelling.js';

export interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'superscript' | 'end';
  /** In its plain spelling: `*` for `×`, `and` for `&&`, `-1` for `⁻¹`. */
  readonly text: string;
  readonly at: Origin;
}

const blank = new RegExp(`[\\s${invisibles}]*`, 'y');
const patterns = [
  ['number', new RegExp(`(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+${dashes}]?\\d+)?`, 'y')],
  ['name', new RegExp(namePattern, 'uy')],
  ['superscript', /[⁺⁻]?[⁰¹²³⁴-⁹]+/y],
  [
    'sign',
    new RegExp(`\\*\\*|[<>=!]=|&&|\\|\\||∇[²·⋅]?|[${dashes}+*/^<>()[\\],×·⋅∗÷∕≤⩽≥⩾≠√∆]`, 'y'),
  ],
] as const;

// prettier-ignore
const signSpellings = new Map(Object.entries({
  '**': '^', '×': '*', '·': '*', '⋅': '*', '∗': '*', '÷': '/', '∕': '/',
  '≤': '<=', '⩽': '<=', '≥': '>=', '⩾': '>=', '≠': '!=', '∇⋅': '∇·', '∆': '∇²',
  '&&': 'and', '||': 'or', and: 'and', or: 'or', not: 'not',
}));

const remedies: readonly (readonly [string, string])[] = [
  ['=', 'Write "==" to compare. The formula is the right-hand side alone.'],
  ['%', 'Write mod(a, b) for a remainder.'],
  ['!~', 'Write "not" to negate a condition, or "!=" to compare.'],
  ['|', 'Write abs(a) for an absolute value, or "or" between conditions.'],
  ['&', 'Write "and" between conditions.'],
  ['?:', 'Write if(condition, a, b) to choose between values.'],
  ['{}', 'Group with round brackets.'],
  ["'′∂", 'Write a spatial derivative as dx(u), dy(u) or dz(u).'],
  ['.', 'Write *, / and ^ without a dot, and functions without a prefix.'],
];

function unreadable(source: SourceText, offset: number): Error {
  const [character] = source.text.slice(offset, offset + 2);
  const remedy = remedies.find(([characters]) => characters.includes(character))?.[1];
  const reason = `${quote(character)} has no meaning in a formula.`;
  return refusal(source.originAt(offset), reason, remedy ?? 'Remove or retype it.');
}

/** Returns a function that reads the next token, and the end for ever after. */
export function tokenize(source: SourceText): () => Token {
  let offset = 0;

  function take(pattern: RegExp): string {
    pattern.lastIndex = offset;
    const written = pattern.exec(source.text)?.[0] ?? '';
    offset += written.length;
    return written;
  }

  return () => {
    take(blank);
    const at = source.originAt(offset);
    if (offset === source.text.length) return { kind: 'end', text: '', at };
    for (const [kind, pattern] of patterns) {
      const written = take(pattern);
      if (written === '') continue;
      const sign = signSpellings.get(written);
      if (sign !== undefined) return { kind: 'sign', text: sign, at };
      if (kind === 'name') return { kind, text: written, at };
      const text = plainWord(kind === 'superscript' ? written.normalize('NFKC') : written);
      return { kind, text, at };
    }
    throw unreadable(source, offset);
  };
}
