import { formatMathML } from '@nagumo/equations';
import { describe, expect, it } from 'vitest';

/** What a reader sees, with braces for fractions, powers and subscripts. */
const read = (formula) =>
  formatMathML(formula)
    .replace(/<m(frac|sup|sub|sqrt)>/g, '$1{')
    .replace(/<\/m(frac|sup|sub|sqrt)>/g, '}')
    .replace(/<mspace[^>]*>/g, ' ')
    .replace(/<[^>]*>/g, '');

describe('a typeset formula', () => {
  it.each([
    ['a - (b - c)', 'a−(b−c)'],
    ['(a - b) + (c*d)', 'a−b+c d'],
    ['-a*(b + c)', '−a (b+c)'],
    ['a*-b', 'a (−b)'],
    ['(-a + b)*c', '(−a+b) c'],
    ['-x^2', '−sup{x2}'],
    ['(-x)^2', 'sup{(−x)2}'],
    ['(a/b)^2', 'sup{(frac{ab})2}'],
    ['(a + b)/c', 'frac{a+bc}'],
    ['2*3', '2⋅3'],
    ['2*(1/2)', '2⋅frac{12}'],
    ['2.5e-8', '2.5×sup{10−8}'],
    ['(2.5e-8)^2', 'sup{(2.5×sup{10−8})2}'],
    ['Du*laplacian(u + v)', 'sub{Du} sup{∇2}(u+v)'],
    ['laplacian(u)*v', '(sup{∇2}u) v'],
    ['alpha_m*cubic(x1, 2)', 'sub{αm} cubic(sub{x1},2)'],
    ['(a or b) and 0 < x <= 1', '(aorb)and0&#60;x≤1'],
  ])('shows %s with the brackets that its meaning needs', (formula, seen) => {
    expect(read(formula)).toBe(seen);
  });

  it('is refused if it is markup, or too long', () => {
    expect(() => formatMathML('<img src=x>')).toThrow(/missing/);
    expect(() => formatMathML('x+'.repeat(5000) + 'x')).toThrow('too long');
  });
});
