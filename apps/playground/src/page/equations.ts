import { formatMathML } from '@nagumo/equations';
import type { OpenProblem } from '../views/view.js';
import { byId, element } from './dom.js';
import { sectionsOf } from './source.js';

const MATHML = 'http://www.w3.org/1998/Math/MathML';
/** Typesetting is for reading, and more than this nobody reads. */
const [MOST_LINES, MOST_CHARACTERS] = [60, 2000];

function math(tag: string, ...children: (Node | string)[]): Element {
  const made = document.createElementNS(MATHML, tag);
  made.append(...children);
  return made;
}

/** The outermost terms and signs. What is no formula is shown as it is written. */
function partsOf(formula: string): Element[] {
  try {
    if (formula.length > MOST_CHARACTERS) return [math('mtext', '…')];
    const parsed = new DOMParser().parseFromString(formatMathML(formula), 'application/xml');
    return [...parsed.documentElement.children];
  } catch {
    return [math('mtext', formula)];
  }
}

export function typeset(formula: string): Element {
  return math('math', ...partsOf(formula));
}

function rateOf(field: string, d: string): Element[] {
  const differential = (name: string): Element => {
    const sign = math('mi', d);
    sign.setAttribute('mathvariant', 'normal');
    return math('mrow', sign, ...partsOf(name));
  };
  return [math('mfrac', differential(field), differential('t'))];
}

/** Browsers break no lines in MathML, so each term is a formula of its own. */
function line(left: Element[], right: Element[]): HTMLElement[] {
  const terms: Element[][] = [];
  [math('mo', '='), ...right].forEach((part, i) => {
    const beginsTerm = i === 0 || (i > 1 && /^[+−]$/.test(part.textContent ?? ''));
    if (beginsTerm) {
      part.setAttribute('form', 'infix');
      terms.push([]);
    }
    terms[terms.length - 1].push(part);
  });
  return [
    element('div', { class: 'left' }, math('math', ...left)),
    element('div', { class: 'right' }, ...terms.map((term) => math('math', ...term))),
  ];
}

let shown = '';

/** The equations, constraints and definitions as they are written. */
export function showEquations(open?: OpenProblem): void {
  const section = sectionsOf(open?.text ?? '');
  const parts = ['equations', 'noise', 'constraints', 'definitions'].map(section);
  const [equations, noises, constraints, definitions] = parts;
  const d = open?.problem.axes.length ? '∂' : 'd';
  const contents = d + JSON.stringify(parts, ['key', 'text', 'entries']);
  if (contents === shown) return;
  shown = contents;

  const noiseOn = (field: string): Element[] => {
    const noise = noises.find(({ key }) => key === field);
    const sources = noise?.text ? [noise] : (noise?.entries ?? []);
    return sources.flatMap(({ key, text }) => [
      math('mo', '+'),
      ...partsOf(`(${text})*xi`).slice(0, -1),
      math('msub', math('mi', 'ξ'), math('mrow', ...partsOf(key))),
    ]);
  };
  const lines = [
    ...equations.map(
      ({ key, text }) =>
        () =>
          line(rateOf(key, d), [...partsOf(text), ...noiseOn(key)]),
    ),
    ...constraints.map(({ key, text, entries }) => () => {
      const form = entries.find((entry) => entry.key !== 'stand-in');
      return line(partsOf(form?.key === 'zero' ? '0' : key), partsOf(form?.text ?? text));
    }),
    ...definitions.map(
      ({ key, text }) =>
        () =>
          line(partsOf(key), partsOf(text)),
    ),
  ];
  const rest = lines.length > MOST_LINES ? [`and ${lines.length - MOST_LINES} more`] : [];
  byId('equations').replaceChildren(
    ...lines.slice(0, MOST_LINES).flatMap((make) => make()),
    ...rest,
  );
}
