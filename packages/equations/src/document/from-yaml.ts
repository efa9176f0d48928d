import { isAlias, isMap, isScalar, isSeq, parseDocument } from 'yaml';
import type { Alias, ParsedNode, Scalar, YAMLError, YAMLMap, YAMLSeq } from 'yaml';
import { plainWord } from '../language/spelling.js';
import { checkLength, formatCount, limits } from '../limits.js';
import { quote, refusal, type Origin } from '../origin.js';
import { childPath, type Entry } from './entry.js';
import { offsetInFile } from './scalar-offset.js';
import { checkComplexity, tooNested, withPlainSpaces, withStraightQuotes } from './yaml-text.js';

/** The origin of a key's path at an offset in the text, which is worked out only if needed. */
type Locator = (path: string, offset: () => number) => Origin;

function createLocator(text: string, file?: string): Locator {
  const lineStarts = [0];
  for (let i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) lineStarts.push(i + 1);
  return (path, findOffset) => ({
    path,
    locate() {
      const offset = findOffset();
      let [low, high] = [0, lineStarts.length];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (lineStarts[middle] <= offset) low = middle;
        else high = middle;
      }
      const position = { line: low + 1, column: offset - lineStarts[low] + 1 };
      return file === undefined ? position : { file, ...position };
    },
  });
}

function syntaxError({ code, message }: YAMLError, at: Origin, line: string): Error {
  if (code === 'TAB_AS_INDENT') {
    return refusal(at, 'This line is indented with a tab.', 'Indent with spaces.');
  }
  if (code === 'MULTIPLE_DOCS') {
    return refusal(at, 'A second document starts here.', 'Keep one problem in a file.');
  }
  if (code === 'RESOURCE_EXHAUSTION') return tooNested(at);
  if (/^[^:#=]+=/.test(line)) {
    const example = 'Write "name: value". An equation is "u: …", with the time derivative of u.';
    return refusal(at, 'This line has "=" where YAML needs a colon.', example);
  }
  const remedy =
    'Check the indentation and the ": " after each key, and put quotes round a value that ' +
    'holds ": " or starts with one of - [ { * & ! | >.';
  return refusal(at, `This is not valid YAML: ${message.slice(0, 200)}.`, remedy);
}

class Converter {
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<Alias, ParsedNode | undefined>();
  private readonly seen = new Set<ParsedNode>();
  private entries = 0;
  private characters = 0;

  constructor(
    private readonly text: string,
    private readonly locator: Locator,
  ) {}

  convert(node: ParsedNode | null, key: Origin, depth: number): Entry {
    const at = node ? this.originOf(node, key.path) : key;
    if (depth > limits.yamlDepth) throw tooNested(at);
    if (++this.entries > limits.entries) {
      const reason = `With aliases written out, the file has more than ${formatCount(limits.entries)} entries.`;
      throw refusal(at, reason, 'Use fewer aliases.');
    }
    if (!node)
      return { kind: 'scalar', value: null, source: { text: '', originAt: () => at }, at, key };
    if (isAlias(node)) return this.convert(this.targetOf(node, at), key, depth);
    if (node.anchor && !this.seen.has(node)) {
      this.seen.add(node);
      this.anchors.set(node.anchor, node);
    }
    if (isMap(node)) return { kind: 'map', entries: this.convertMap(node, at, depth), at, key };
    if (isSeq(node)) return { kind: 'list', items: this.convertList(node, at, depth), at, key };
    return this.convertScalar(node, at, key);
  }

  private originOf(node: ParsedNode, path: string): Origin {
    return this.locator(path, () => node.range[0]);
  }

  /** An alias means the last anchor before it, also when another alias leads back to it. */
  private targetOf(alias: Alias, at: Origin): ParsedNode {
    const target = this.targets.get(alias) ?? this.anchors.get(alias.source);
    this.targets.set(alias, target);
    if (target) return target;
    const reason = `YAML reads ${quote(`*${alias.source}`)} as an alias, and finds no anchor for it.`;
    throw refusal(at, reason, 'A formula cannot start with "*".');
  }

  private convertScalar(node: Scalar.Parsed, at: Origin, key: Origin): Entry {
    checkLength((this.characters += node.source.length), at);
    const originAt = (offset: number): Origin =>
      this.locator(at.path, () => offsetInFile(this.text, node, offset));
    const value = node.value as string | number | boolean | null;
    return { kind: 'scalar', value, source: { text: node.source, originAt }, at, key };
  }

  private convertList(list: YAMLSeq.Parsed, at: Origin, depth: number): Entry[] {
    return list.items.map((item, index) => {
      const path = childPath(at.path, index);
      if (list.flow) this.checkUnbroken(item, path);
      return this.convert(item, this.originOf(item, path), depth + 1);
    });
  }

  private convertMap(map: YAMLMap.Parsed, at: Origin, depth: number): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const { key, value } of map.items) {
      if (!isScalar(key)) throw refusal(at, 'A key must be a name.', 'Check the brackets here.');
      if (key.source.length > limits.keyLength) {
        const reason = `This key is longer than ${limits.keyLength} characters.`;
        throw refusal(this.originOf(key, at.path), reason, 'Shorten it.');
      }
      checkLength((this.characters += key.source.length), at);
      const name = plainWord(key.source);
      const origin = this.originOf(key, childPath(at.path, name));
      if (map.flow) {
        for (const part of [key, value]) this.checkUnbroken(part, origin.path);
        if (!value) throw this.keyWithoutValue(name, origin);
      }
      const earlier = entries.get(name)?.key.locate();
      if (entries.has(name)) {
        const first = earlier ? `, first on line ${earlier.line}` : '';
        throw refusal(origin, `The key ${quote(name)} appears twice${first}.`, 'Keep one of them.');
      }
      entries.set(name, this.convert(value, origin, depth + 1));
    }
    return entries;
  }

  /** Inside { } and [ ], YAML ends an unquoted value at a comma, even between round brackets. */
  private checkUnbroken(node: ParsedNode | null, path: string): void {
    if (!isScalar(node) || node.type !== 'PLAIN' || this.text[node.range[1]] !== ',') return;
    if (node.source.split('(').length <= node.source.split(')').length) return;
    throw refusal(
      this.originOf(node, path),
      `A bracket is still open in ${quote(node.source)}, where YAML ends the value at the comma.`,
      'Inside { } or [ ], put quotes round anything that holds a comma.',
    );
  }

  private keyWithoutValue(name: string, at: Origin): Error {
    const remedy = /^\d/.test(name)
      ? 'Write decimals with a point: 0.5, not 0,5.'
      : 'Write "name: value", with a space after the colon.';
    return refusal(at, `${quote(name)} stands alone, without a value.`, remedy);
  }
}

function convertText(text: string, locator: Locator, path: string): Entry {
  const originAt = (offset: number): Origin => locator(path, () => offset);
  checkComplexity(text, originAt);
  const straight = withStraightQuotes(text);
  const document = parseDocument(straight, {
    schema: 'core',
    merge: false,
    resolveKnownTags: false,
    prettyErrors: false,
    uniqueKeys: false, // its own check takes quadratic time
  });
  const mistakes = [...document.errors, ...document.warnings];
  const mistake = mistakes.find(({ code }) => code === 'TAB_AS_INDENT') ?? mistakes.at(0);
  if (mistake) {
    const [start] = mistake.pos;
    const [line] = straight.slice(straight.lastIndexOf('\n', start) + 1).split('\n', 1);
    throw syntaxError(
      mistake,
      originAt(start),
      mistake.code === 'MULTILINE_IMPLICIT_KEY' ? line : '',
    );
  }
  return new Converter(straight, locator).convert(document.contents, originAt(0), 0);
}

export function entryFromYaml(written: string, file?: string): Entry {
  checkLength(
    written.length,
    createLocator('', file)('', () => 0),
  );
  const text = withPlainSpaces(written);
  const locator = createLocator(text, file);
  const fence = /^(```|~~~)/m.exec(text);
  if (fence) {
    const remedy = `Remove both lines that start with ${fence[1]}, and any text outside them.`;
    throw refusal(
      locator('', () => fence.index),
      'This is a Markdown code fence, not part of a problem.',
      remedy,
    );
  }
  return convertText(text, locator, '');
}

/** YAML from outside the file, whose places would mislead. */
export function entryFromSetting(written: string, path: string): Entry {
  const locator: Locator = (innerPath) => ({ path: innerPath, locate: () => undefined });
  checkLength(
    written.length,
    locator(path, () => 0),
  );
  return convertText(withPlainSpaces(written), locator, path);
}
