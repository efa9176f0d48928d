// What happens to the text before YAML reads it. Lines and columns stay as an editor shows them.
import { CST, Lexer } from 'yaml';
import { formatCount, limits } from '../limits.js';
import { refusal, type Origin } from '../origin.js';

export function withPlainSpaces(text: string): string {
  return text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ');
}

/** The tokens of the text with their offsets, and whether each is an unquoted scalar. */
function* lex(text: string): Generator<[token: string, offset: number, isScalar: boolean]> {
  let offset = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(text)) {
    const isMarker: boolean = !isScalar && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token);
    if (!isMarker) {
      yield [token, offset, isScalar];
      offset += token.length;
    }
    isScalar = isMarker && token === CST.SCALAR;
  }
}

/** Refuses what would keep the YAML parser busy or overflow its stack. */
export function checkComplexity(text: string, originAt: (offset: number) => Origin): void {
  let tokens = 0;
  let brackets = 0;
  let indicators = 0;
  for (const [token, offset, isScalar] of lex(text)) {
    // Each escape counts too, as the parser makes an error object for every bad one.
    tokens += token.startsWith('"') ? token.split('\\').length : 1;
    if (tokens > limits.yamlTokens) {
      const reason = `The file has more than ${formatCount(limits.yamlTokens)} YAML tokens.`;
      throw refusal(originAt(offset), reason, 'Check that this is a problem file, not data.');
    }
    if (isScalar) continue;
    if (token === '[' || token === '{') brackets++;
    if (token === ']' || token === '}') brackets = Math.max(0, brackets - 1);
    // In "- - - x", each indicator opens a level.
    if (token === '-' || token === '?' || token === ':') indicators++;
    if (token === '\n' || token === ',') indicators = 0;
    if (Math.max(brackets, indicators) > limits.yamlDepth) throw tooNested(originAt(offset));
  }
}

export function tooNested(at: Origin): Error {
  const reason = `The file is nested more than ${limits.yamlDepth} levels deep.`;
  return refusal(at, reason, 'Check its brackets and aliases.');
}

const curlyQuoted = /[“„]([^“”„"\n]*)[”“](?= *(?:$|[,:\]}#]))|‘([^‘’'\n]*)’(?= *(?:$|[,:\]}#]))/my;

/** Curly quotes round a whole scalar become straight. Those inside a title stay. */
export function withStraightQuotes(text: string): string {
  if (!/[“„‘]/.test(text)) return text;
  let result = '';
  for (const [, offset, isScalar] of lex(text)) {
    curlyQuoted.lastIndex = offset;
    const match = isScalar && offset >= result.length && curlyQuoted.exec(text);
    if (!match) continue;
    const mark = match[0].startsWith('‘') ? "'" : '"';
    result += text.slice(result.length, offset) + mark + match[0].slice(1, -1) + mark;
  }
  return result + text.slice(result.length);
}
