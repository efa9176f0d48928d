import { suggestName } from '@nagumo/core';
import { plainName } from '@nagumo/equations/internal';
import { isReserved } from './built-ins.js';
import { quoted, refusal, type Snippet } from './source.js';
import type { Declaration } from './statements.js';

export type Kind = Declaration['kind'];
export type Declared<Wanted extends Kind> = Declaration & { readonly kind: Wanted };

/** Free in XPPAUT, but a translation needs them for their meaning in a problem file. */
const TAKEN = ['floor', 'random', 'and', 'or'];

/** The name in the translation: as declared, unless that is taken. */
export function spellingOf(name: Snippet): string {
  return TAKEN.includes(name.text) ? `${name.text}__` : name.text;
}

/** A file's names, found in any case. */
export class Names {
  private readonly declared = new Map<string, Declaration>();

  constructor(private readonly declarations: readonly Declaration[]) {
    for (const declaration of declarations) {
      const { name } = declaration;
      const earlier = this.find(name.text);
      if (isReserved(name.text.toLowerCase())) {
        throw refusal(name, `XPPAUT reserves the name ${quoted(name)}.`, 'Choose another.');
      }
      if (earlier) {
        const reason = `${quoted(name)} is already declared, in line ${earlier.name.place.line}.`;
        throw refusal(name, reason, 'Choose another name: case does not tell names apart.');
      }
      this.declared.set(name.text.toLowerCase(), declaration);
      this.declared.set(spellingOf(name).toLowerCase(), declaration);
    }
  }

  find(name: string): Declaration | undefined {
    return (
      this.declared.get(name.toLowerCase()) ?? this.declared.get(plainName(name).toLowerCase())
    );
  }

  /** In the order declared. */
  ofKind<Wanted extends Kind>(...kinds: Wanted[]): Declared<Wanted>[] {
    const isWanted = (declaration: Declaration): declaration is Declared<Wanted> =>
      (kinds as Kind[]).includes(declaration.kind);
    return this.declarations.filter(isWanted);
  }

  /** The declaration of a name that must be of one of these kinds. `role` names them. */
  require<Wanted extends Kind>(name: Snippet, role: string, ...kinds: Wanted[]): Declared<Wanted> {
    const found = this.find(name.text);
    if (found && (kinds as Kind[]).includes(found.kind)) return found as Declared<Wanted>;
    const known = this.ofKind(...kinds).map((declaration) => declaration.name.text);
    throw refusal(
      name,
      `${quoted(name)} is not ${role} of this file.`,
      suggestName(name.text, known),
    );
  }
}
