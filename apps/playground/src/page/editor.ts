import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { NagumoError, Place } from '@nagumo/core';

const highlighting = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.comment, color: 'var(--faint-ink)', fontStyle: 'italic' },
  { tag: [tags.separator, tags.bracket, tags.punctuation], color: 'var(--faint-ink)' },
]);

/** The word or the sign that begins at a place. */
function extentOf(text: Text, place: Place): { from: number; to: number } {
  const line = text.line(Math.min(Math.max(place.line, 1), text.lines));
  const from = Math.min(line.from + place.column - 1, line.to);
  const [word] = /^[\p{L}\p{N}_.]+|^.?/u.exec(text.sliceString(from, line.to)) ?? [''];
  return { from, to: from + word.length };
}

/** The problem's text. Tab leaves it, as it does any control. */
export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly onChange: (isTyped: boolean) => void,
  ) {
    this.view = new EditorView({ parent, state: this.stateFor('') });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with nothing to undo. */
  load(text: string): void {
    this.view.setState(this.stateFor(text));
    this.view.scrollDOM.scrollTop = 0;
  }

  replace(from: number, to: number, insert: string): void {
    this.view.dispatch({ changes: { from, to, insert }, userEvent: 'control' });
  }

  /** Underlines the place of an error, or takes the mark away. */
  mark(error?: NagumoError): void {
    const { state } = this.view;
    const marks: Diagnostic[] = [];
    if (error?.place) {
      const message = `${error.reason} ${error.remedy ?? ''}`;
      marks.push({ ...extentOf(state.doc, error.place), severity: 'error', message });
    }
    this.view.dispatch(setDiagnostics(state, marks));
  }

  private stateFor(doc: string): EditorState {
    const extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      yaml(),
      syntaxHighlighting(highlighting),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Problem file' }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged) this.onChange(!transactions.some((edit) => edit.isUserEvent('control')));
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
