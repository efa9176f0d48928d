import type { Expression } from '@nagumo/core';
import { limits } from '../limits.js';
import { quote, refusal, type Origin, type SourceText } from '../origin.js';
import { constant } from '../tree/build.js';
import { tokenize, type Token } from './tokens.js';

/** A formula as written, before its names mean anything. */
export type Syntax = { readonly at: Origin } & (
  | { readonly kind: 'tree'; readonly tree: Expression }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
  /** An operator sign, with one or two operands. */
  | { readonly kind: 'sign'; readonly sign: string; readonly args: readonly Syntax[] }
  /** `a < b <= c` has two signs and three operands. */
  | { readonly kind: 'comparison'; readonly signs: string[]; readonly args: readonly Syntax[] }
  | { readonly kind: 'list'; readonly args: readonly Syntax[] }
);

export function numberSyntax(value: number, at: Origin): Syntax {
  return { kind: 'tree', tree: constant(value), at };
}

const comparisonSigns = ['<', '<=', '>', '>=', '==', '!='];
const prefixSigns = ['-', '+', '√', '∇', '∇²', '∇·'];
/** The levels of precedence, loosest first. Prefix signs and powers bind tighter than all. */
const infixLevels = [['or'], ['and'], comparisonSigns, ['+', '-'], ['*', '/']];
const comparisonLevel = infixLevels.indexOf(comparisonSigns);

/** Precedence climbing. `^` groups to the right and binds tighter than a sign before it. */
class Parser {
  private token: Token;
  private previous: Token;
  private nesting = 0;

  constructor(private readonly read: () => Token) {
    this.token = this.previous = read();
  }

  whole(): Syntax {
    const syntax = this.infix(0);
    if (this.token.kind !== 'end') throw this.unexpected();
    return syntax;
  }

  private advance(): Token {
    this.previous = this.token;
    this.token = this.read();
    return this.previous;
  }

  private accept(...signs: string[]): Token | undefined {
    return this.sees(signs) ? this.advance() : undefined;
  }

  private sees(signs: readonly string[]): boolean {
    return this.token.kind === 'sign' && signs.includes(this.token.text);
  }

  private nested(parse: () => Syntax): Syntax {
    if (++this.nesting > limits.brackets) {
      const reason = `This formula is nested more than ${limits.brackets} deep.`;
      throw refusal(this.previous.at, reason, 'Move some of it into definitions.');
    }
    const syntax = parse();
    this.nesting--;
    return syntax;
  }

  /** Operands joined by signs of this level or tighter. */
  private infix(least: number): Syntax {
    const not = least <= comparisonLevel && this.accept('not');
    let left: Syntax = not
      ? {
          kind: 'sign',
          sign: 'not',
          args: [this.nested(() => this.infix(comparisonLevel))],
          at: not.at,
        }
      : this.prefixed();
    for (;;) {
      const level = infixLevels.findIndex((signs) => this.sees(signs));
      if (level < least) return left;
      if (level === comparisonLevel) {
        left = this.comparison(left);
      } else {
        const { text: sign, at } = this.advance();
        left = { kind: 'sign', sign, args: [left, this.infix(level + 1)], at };
      }
    }
  }

  private comparison(first: Syntax): Syntax {
    const { at } = this.token;
    const signs: string[] = [];
    const args = [first];
    while (this.sees(comparisonSigns)) {
      signs.push(this.advance().text);
      args.push(this.infix(comparisonLevel + 1));
    }
    return { kind: 'comparison', signs, args, at };
  }

  private prefixed(): Syntax {
    const prefix = this.accept(...prefixSigns);
    if (!prefix) return this.power();
    const operand = this.nested(() => this.prefixed());
    if (prefix.text === '+') return operand;
    return { kind: 'sign', sign: prefix.text, args: [operand], at: prefix.at };
  }

  private power(): Syntax {
    const base = this.operand();
    const { kind, text, at } = this.token;
    let exponent: Syntax;
    if (kind === 'superscript') {
      this.advance();
      exponent = numberSyntax(Number(text), at);
      if (this.sees(['^'])) throw this.unexpected();
    } else if (this.accept('^')) {
      exponent = this.nested(() => this.prefixed());
    } else {
      return base;
    }
    return { kind: 'sign', sign: '^', args: [base, exponent], at };
  }

  private operand(): Syntax {
    const { kind, text, at } = this.token;
    if (kind === 'number') return numberSyntax(Number(this.advance().text), at);
    if (kind === 'name') {
      this.advance();
      if (!this.accept('(')) return { kind: 'name', name: text, at };
      return { kind: 'call', name: text, args: this.items(')'), at };
    }
    if (this.accept('[')) return { kind: 'list', args: this.items(']'), at };
    if (!this.accept('(')) throw this.missingOperand();
    const inner = this.nested(() => this.infix(0));
    this.close(')', at);
    return inner;
  }

  private items(closing: string): Syntax[] {
    const opening = this.previous.at;
    const items: Syntax[] = [];
    if (this.accept(closing)) return items;
    do items.push(this.nested(() => this.infix(0)));
    while (this.accept(','));
    this.close(closing, opening);
    return items;
  }

  private close(closing: string, opening: Origin): void {
    if (this.accept(closing)) return;
    if (this.token.kind !== 'end') throw this.unexpected();
    throw refusal(opening, 'This bracket is never closed.', `Add the missing "${closing}".`);
  }

  private missingOperand(): Error {
    const { token, previous } = this;
    const remedy = 'Write a number, a name or a bracket there.';
    if (token.kind !== 'end') {
      return refusal(token.at, `A value is missing before ${quote(token.text)}.`, remedy);
    }
    if (token === previous) return refusal(token.at, 'The formula is empty.', remedy);
    return refusal(previous.at, `A value is missing after ${quote(previous.text)}.`, remedy);
  }

  /** For a token that follows a complete operand. */
  private unexpected(): Error {
    const { token, previous } = this;
    if (this.sees([')', ']'])) {
      return refusal(token.at, `This "${token.text}" closes nothing.`, 'Check the brackets.');
    }
    if (this.sees([','])) {
      const next = this.read();
      const remedy =
        previous.kind === 'number' && next.kind === 'number'
          ? `Write decimals with a point, as in ${previous.text}.${next.text}, thousands without a separator, and lists in [ ].`
          : 'Commas separate the arguments of a function or the items in [ ].';
      return refusal(token.at, 'A comma cannot stand here.', remedy);
    }
    if (token.kind === 'superscript' || this.sees(['^', 'not'])) {
      return refusal(token.at, `${quote(token.text)} cannot stand here.`, 'Check the brackets.');
    }
    const left = previous.kind === 'superscript' ? `…^${previous.text}` : previous.text;
    return refusal(
      token.at,
      `An operator is missing between ${quote(left)} and ${quote(token.text)}.`,
      `For a product, write ${quote(`${left}*${token.text}`)}.`,
    );
  }
}

/** `count` is told of every token, and may throw to end the work. */
export function parseSyntax(source: SourceText, count: (at: Origin) => void): Syntax {
  const read = tokenize(source);
  return new Parser(() => {
    const token = read();
    count(token.at);
    return token;
  }).whole();
}
