// Text pasted from a paper spells the same thing in many ways.

/** Hyphens, dashes and minus signs, for use in a character class. */
export const dashes = '\\-\\u2010-\\u2015\\u2212\\ufe63\\uff0d';

/** Soft hyphens, zero-width characters and direction marks, for use in a character class. */
export const invisibles = '\\u00ad\\u200b-\\u200f\\u2060\\u2061\\ufeff';

/** Letters, digits, `_`, accents and subscripts. Superscripts are powers, so they end a name. */
export const namePattern =
  '[\\p{Lu}\\p{Ll}\\p{Lt}\\p{Lo}_][\\p{Lu}\\p{Ll}\\p{Lt}\\p{Lo}\\p{M}_0-9₀-₉ₐ-ₜᵢ-ᵪ]*';

// In the order of Unicode, which has two sigmas.
const greek = (
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho ' +
  'sigma sigma tau upsilon phi chi psi omega'
).split(' ');

function spellOut(letter: string): string {
  const small = letter.toLowerCase();
  const word = greek[small.charCodeAt(0) - 'α'.charCodeAt(0)];
  return small === letter ? word : word[0].toUpperCase() + word.slice(1);
}

/** A name in plain letters: α and 𝛼 are alpha, k₁ is k1. */
export function plainName(name: string): string {
  return name.normalize('NFKC').replace(/[α-ωΑ-ΡΣ-Ω]/g, spellOut);
}

const anyDash = new RegExp(`[${dashes}]`, 'g');
const anyInvisible = new RegExp(`[${invisibles}]`, 'g');

/** A key or a word such as `no-flux`, with plain hyphens. */
export function plainWord(word: string): string {
  return word.replace(anyInvisible, '').replace(anyDash, '-').trim();
}
