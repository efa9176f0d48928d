// A formula as MathML Core. It follows the text as written, so definitions keep their names.
import { checkLength } from '../limits.js';
import { refusal, unplaced } from '../origin.js';
import { parseSyntax, type Syntax } from './syntax.js';

/** How tightly a piece holds together. */
const level = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, power: 7, atom: 8 };

interface Piece {
  /** Elements side by side. */
  readonly markup: string;
  readonly level: number;
  /** It is one term with a minus sign, which needs no brackets at the head of a product. */
  readonly isSigned?: boolean;
  /** It ends with the operand of a derivative, which a further factor would seem to join. */
  readonly isOpen?: boolean;
}

// prettier-ignore
const greek = new Map(Object.entries({
  alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', eps: 'ε', epsilon: 'ε', zeta: 'ζ', eta: 'η',
  theta: 'θ', kappa: 'κ', lambda: 'λ', mu: 'μ', nu: 'ν', xi: 'ξ', pi: 'π', rho: 'ρ', sigma: 'σ',
  tau: 'τ', phi: 'φ', chi: 'χ', psi: 'ψ', omega: 'ω', Gamma: 'Γ', Delta: 'Δ', Theta: 'Θ',
  Lambda: 'Λ', Sigma: 'Σ', Phi: 'Φ', Psi: 'Ψ', Omega: 'Ω',
}));

// prettier-ignore
const shownSigns: Record<string, string> = { '-': '−', '<=': '≤', '>=': '≥', '==': '=', '!=': '≠' };

const escaped = (text: string): string => text.replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`);
const tag = (name: string, ...inner: string[]): string => `<${name}>${inner.join('')}</${name}>`;
const operator = (sign: string): string => tag('mo', escaped(shownSigns[sign] ?? sign));
const row = ({ markup }: Piece): string => tag('mrow', markup);
const atom = (markup: string): Piece => ({ markup, level: level.atom });
const THIN_SPACE = '<mspace width="0.17em"></mspace>';
const MINUS = '<mo form="prefix">−</mo>';
const NABLA = '<mi mathvariant="normal">∇</mi>';
const PARTIAL = '<mi mathvariant="normal">∂</mi>';

function fenced(markup: string, [open, close] = '()'): string {
  const stretchy = markup.includes('<mfrac>');
  const fence = (sign: string): string =>
    `<mo stretchy="${stretchy}" lspace="0" rspace="0">${sign}</mo>`;
  return tag('mrow', fence(open), tag('mrow', markup), fence(close));
}

function atLeast(least: number, piece: Piece): string {
  return piece.level < least ? fenced(piece.markup) : piece.markup;
}

const listed = (pieces: readonly Piece[]): string => pieces.map(row).join(operator(','));

/** `alpha_m`, `x1` and `Du` get subscripts. */
function nameOf(name: string): string {
  const word = (text: string): string =>
    tag(/^\d+$/.test(text) ? 'mn' : 'mi', escaped(greek.get(text) ?? text));
  const parts =
    /^([^_]+)_(.+)$/.exec(name) ?? /^(\D+)(\d+)$/.exec(name) ?? /^(D)([a-z])$/.exec(name);
  return parts ? tag('msub', word(parts[1]), word(parts[2])) : word(name);
}

function numberOf(value: number): Piece {
  const [digits, exponent] = String(value).replace('-', '−').replace('+', '').split('e');
  if (exponent === undefined) return atom(tag('mn', digits));
  const power = tag('msup', tag('mn', '10'), tag('mn', exponent));
  const markup = digits === '1' ? power : tag('mn', digits) + operator('×') + power;
  return { markup, level: level.product };
}

function callOf(name: string, args: readonly Piece[]): Piece {
  const [first] = args;
  const actingOn = (sign: string): Piece => ({
    markup: tag('mrow', sign, atLeast(level.power, first)),
    level: level.product,
    isOpen: true,
  });
  if (args.length === 1) {
    if (name === 'laplacian' || name === '∇²') return actingOn(tag('msup', NABLA, tag('mn', '2')));
    if (name === 'grad' || name === '∇') return actingOn(NABLA);
    if (name === 'div' || name === '∇·') return actingOn(NABLA + operator('⋅'));
    if (/^d[xyz]+$/.test(name)) {
      const axes = [...name.slice(1)].map((axis) => tag('mi', axis));
      return actingOn(tag('msub', PARTIAL, tag('mrow', ...axes)));
    }
    if (name === 'sqrt' || name === '√') return atom(tag('msqrt', first.markup));
    if (name === 'abs') return atom(fenced(first.markup, '||'));
    if (name === 'mean') return atom(fenced(first.markup, '⟨⟩'));
  }
  if (name === 'fractional_laplacian' && args.length === 2) {
    const half = tag('mrow', atLeast(level.product, args[1]), tag('mi', '/'), tag('mn', '2'));
    const { markup } = actingOn(tag('msup', fenced(MINUS + tag('mi', 'Δ')), half));
    return { markup: MINUS + markup, level: level.sum };
  }
  return atom(tag('mrow', name === 'atan2' ? tag('mi', name) : nameOf(name), fenced(listed(args))));
}

function productOf(a: Piece, b: Piece): Piece {
  // Side by side, 2·3 would read as 23, and 2·½ as a mixed number.
  const needsDot = /^(<m[a-z]+>)*<mn>/.test(b.markup) && b.level >= level.product;
  const between = needsDot ? operator('⋅') : THIN_SPACE;
  const isSigned = a.isSigned === true;
  const needsBrackets = a.isOpen === true || (a.level < level.product && !isSigned);
  const left = needsBrackets ? fenced(a.markup) : a.markup;
  const markup = left + between + atLeast(level.product, b);
  return { markup, level: isSigned ? level.sum : level.product, isSigned, isOpen: b.isOpen };
}

function signOf(sign: string, [a, b]: readonly Piece[]): Piece {
  if (sign === 'not') return { markup: operator('¬') + atLeast(level.atom, a), level: level.not };
  if (sign === '-' && !b)
    return {
      markup: MINUS + atLeast(level.product, a),
      level: level.sum,
      isSigned: true,
      isOpen: a.isOpen,
    };
  if (!b) return callOf(sign, [a]);
  if (sign === '*') return productOf(a, b);
  if (sign === '/') return { markup: tag('mfrac', row(a), row(b)), level: level.product };
  if (sign === '^')
    return { markup: tag('msup', tag('mrow', atLeast(level.atom, a)), row(b)), level: level.power };
  const own = sign === 'or' || sign === 'and' ? level[sign] : level.sum;
  return { markup: atLeast(own, a) + operator(sign) + atLeast(own + 1, b), level: own };
}

function pieceOf(syntax: Syntax): Piece {
  if (syntax.kind === 'name') return atom(nameOf(syntax.name));
  if (syntax.kind === 'tree')
    return numberOf(syntax.tree.kind === 'constant' ? syntax.tree.value : NaN);
  const args = syntax.args.map(pieceOf);
  if (syntax.kind === 'call') return callOf(syntax.name, args);
  if (syntax.kind === 'sign') return signOf(syntax.sign, args);
  if (syntax.kind === 'list') return atom(fenced(listed(args), '[]'));
  const chain = args.map(
    (piece, i) => (i > 0 ? operator(syntax.signs[i - 1]) : '') + atLeast(level.sum, piece),
  );
  return { markup: chain.join(''), level: level.comparison };
}

/** A longer formula is nested too deeply to be walked by recursion. */
const MOST_TOKENS = 2000;

/**
 * The text of one formula, typeset as a `<math>` element. Its names need not be declared. Bad syntax
 * throws a `NagumoError`.
 */
export function formatMathML(formula: string): string {
  const at = unplaced('the formula');
  checkLength(formula.length, at);
  let tokens = 0;
  const syntax = parseSyntax({ text: formula, originAt: () => at }, () => {
    if (++tokens > MOST_TOKENS) throw refusal(at, 'It is too long to typeset.');
  });
  return `<math xmlns="http://www.w3.org/1998/Math/MathML">${pieceOf(syntax).markup}</math>`;
}
