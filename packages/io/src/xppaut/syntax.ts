// XPPAUT's formulas. All operators group from the left, on three levels:
//   + - |     then     * / & and a leading - or not     then     ^ ** < <= > >= == !=
import { limits } from './limits.js';
import { quoted, refusal, type Snippet, type Warnings } from './source.js';

export interface Syntax {
  /** `if` and `sum` are calls, with the parts after `then`, `else` and `of` as further arguments. */
  readonly kind: 'number' | 'name' | 'call' | 'sign';
  readonly token: Snippet;
  readonly args: readonly Syntax[];
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|i'|[a-z_]\w*|\*\*|[<>=!]=|\S/gi;
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const ARITHMETIC = ['+', '-', '*', '/', '^', '**'];
const FURTHER_PARTS = new Map([
  ['if', ['then', 'else']],
  ['sum', ['of']],
]);

/** For the usual slips. */
function remedyFor(previous = '', token: string): string | undefined {
  if (token === '√') return 'Write sqrt(…).';
  if (!/^[\w.)]/.test(previous)) return undefined;
  if (token === ',' && /^\d+$/.test(previous)) return 'Write a decimal point, as in 0.5.';
  return /^[a-z_(]/i.test(token) ? `Write ${previous}*${token} for a product.` : undefined;
}

class Parser {
  private readonly tokens: Snippet[];
  private readonly bracketed = new Set<Syntax>();
  private next = 0;
  private depth = 0;

  constructor(
    text: Snippet,
    private readonly warnings: Warnings,
  ) {
    this.tokens = [...text.matches(TOKEN), text.slice(text.text.trimEnd().length).slice(0, 0)];
  }

  whole(): Syntax {
    const syntax = this.sum();
    if (this.tokens[this.next].text !== '') throw this.unexpected('an operator');
    return syntax;
  }

  private take(...choices: string[]): Snippet | undefined {
    const isWanted = choices.includes(this.tokens[this.next].text.toLowerCase());
    return isWanted ? this.tokens[this.next++] : undefined;
  }

  private expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(`"${text}"`);
  }

  private unexpected(wanted: string): Error {
    const token = this.tokens[this.next];
    const found = token.text === '' ? 'the formula ends' : `there is ${quoted(token)}`;
    const remedy = remedyFor(this.tokens[this.next - 1]?.text, token.text);
    return refusal(token, `Where ${wanted} should be, ${found}.`, remedy);
  }

  private operation(token: Snippet, ...args: Syntax[]): Syntax {
    const bare = args.find(
      (arg) => COMPARISONS.includes(arg.token.text) && !this.bracketed.has(arg),
    );
    if (bare && ARITHMETIC.includes(token.text)) {
      this.warnings.add(
        bare.token,
        `As in XPPAUT, ${quoted(bare.token)} is taken before ${quoted(token)}. ` +
          'Put brackets round each side if it should come last.',
      );
    }
    return { kind: 'sign', token, args };
  }

  private chain(first: Syntax, signs: string[], operand: () => Syntax): Syntax {
    let left = first;
    for (let sign = this.take(...signs); sign; sign = this.take(...signs)) {
      left = this.operation(sign, left, operand());
    }
    return left;
  }

  private sum(): Syntax {
    return this.chain(this.product(), ['+', '-', '|'], () => this.product());
  }

  private product(): Syntax {
    const not = this.take('not');
    const first = not ? this.operation(not, this.power()) : this.signed(() => this.power());
    return this.chain(first, ['*', '/', '&'], () => this.signed(() => this.power()));
  }

  /** XPPAUT refuses a sign straight after an operator, as in 2*-x. It is read as meant. */
  private signed(operand: () => Syntax): Syntax {
    const sign = this.take('-', '+');
    return sign?.text === '-' ? this.operation(sign, operand()) : operand();
  }

  private power(): Syntax {
    const signs = ['^', '**', ...COMPARISONS];
    return this.chain(this.atom(), signs, () => this.signed(() => this.atom()));
  }

  /** What stands between brackets, of which the opening one has been taken. */
  private list(): Syntax[] {
    if (++this.depth > limits.brackets) {
      throw refusal(
        this.tokens[this.next],
        `Brackets nest more than ${limits.brackets} deep here.`,
      );
    }
    const items = [this.sum()];
    while (this.take(',')) items.push(this.sum());
    this.expect(')');
    this.depth--;
    return items;
  }

  private group(): Syntax {
    const opening = this.tokens[this.next];
    this.expect('(');
    const [inner, ...others] = this.list();
    if (others.length > 0)
      throw refusal(
        opening,
        'These brackets hold a comma, but follow no function.',
        'Write a decimal point, as in 0.5, or a function before them.',
      );
    this.bracketed.add(inner);
    return inner;
  }

  private atom(): Syntax {
    const token = this.tokens[this.next];
    const word = token.text.toLowerCase();
    if (word === '(') return this.group();
    if (word === 'not') {
      throw refusal(token, 'XPPAUT miscomputes "not" after this operator.', 'Write (not(…)).');
    }
    if (!/^(\.?\d|[a-z_])/.test(word)) throw this.unexpected('a value');
    this.next++;
    if (/^[.\d]/.test(word)) return { kind: 'number', token, args: [] };
    if (!this.take('(')) return { kind: 'name', token, args: [] };
    const args = this.list();
    for (const part of FURTHER_PARTS.get(word) ?? []) {
      this.expect(part);
      args.push(this.group());
    }
    return { kind: 'call', token, args };
  }
}

export function parseFormula(text: Snippet, warnings: Warnings): Syntax {
  return new Parser(text, warnings).whole();
}
