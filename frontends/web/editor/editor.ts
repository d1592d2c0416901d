import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { ChangeSet, Compartment, EditorState, Prec, type Text, Transaction } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, placeholder } from "@codemirror/view";
import type { Client } from "../../wasm/client";
import { Language } from "./language";
import { breakpointsIn, type Highlight, marks, setBreakpoints, setHighlight } from "./marks";

export interface EditorListener {
  /** By the user. */
  edited(): void;
  breakpointsChanged(): void;
}

/** The text of the program. Rows count from 1. */
export class Editor {
  readonly view: EditorView;
  readonly language: Language;
  listener?: EditorListener;
  private readonly undo = new Compartment();
  /** The text that the debugger knows, and what has become of it since. */
  private pinned: { doc: Text; changes: ChangeSet };

  constructor(client: Client, parent: HTMLElement) {
    this.language = new Language(client, () => this.view);
    const extensions = [
      this.undo.of(history()),
      drawSelection(),
      highlightSpecialChars(),
      placeholder('10 PRINT "Hello"'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The program" }),
      EditorState.tabSize.of(4),
      // Enter ends a line even while words are offered; Tab takes one. Ctrl+Enter is the page's.
      autocompletion({ defaultKeymap: false }),
      Prec.highest(
        keymap.of([{ key: "Tab", run: acceptCompletion }, ...completionKeymap.filter(({ key }) => key !== "Enter")]),
      ),
      keymap.of([
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      // A dropped file is the page's to open.
      EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
      marks,
      this.language.extension,
      EditorView.updateListener.of(({ changes, docChanged, startState, state, transactions }) => {
        if (docChanged) this.pinned.changes = this.pinned.changes.compose(changes);
        if (transactions.some((transaction) => transaction.annotation(Transaction.remote))) return;
        if (docChanged) this.listener?.edited();
        if (String(breakpointsIn(startState)) !== String(breakpointsIn(state))) this.listener?.breakpointsChanged();
      }),
    ];
    this.view = new EditorView({ parent, extensions });
    this.pinned = { doc: this.view.state.doc, changes: ChangeSet.empty(0) };
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get breakpoints(): number[] {
    return breakpointsIn(this.view.state);
  }

  /** Another program, from which Undo does not lead back. */
  open(text: string, breakpoints: number[]): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: [this.undo.reconfigure([]), setBreakpoints.of(breakpoints), setHighlight.of(undefined)],
      annotations: Transaction.remote.of(true),
    });
    this.view.scrollDOM.scrollTop = 0;
    this.view.dispatch({ effects: this.undo.reconfigure(history()) });
  }

  /** The same program as the machine has changed it. The rows around the change keep their breakpoints. */
  update(text: string): void {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let start = 0;
    let end = 0;
    while (start < shorter && old[start] === text[start]) start++;
    while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
    const changes = { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
    this.view.dispatch({ changes, annotations: Transaction.remote.of(true) });
  }

  /** Gives the text for the debugger, whose rows the next two methods then speak of, however it is edited. */
  pin(): string {
    this.pinned = { doc: this.view.state.doc, changes: ChangeSet.empty(this.view.state.doc.length) };
    return this.text;
  }

  pinnedBreakpoints(): number[] {
    const back = this.pinned.changes.invertedDesc;
    return this.breakpoints.map(
      (row) => this.pinned.doc.lineAt(back.mapPos(this.view.state.doc.line(row).from, 1)).number,
    );
  }

  highlight(kind: Highlight["kind"], pinnedRow: number, column = 0): void {
    if (pinnedRow < 1 || pinnedRow > this.pinned.doc.lines) return this.clearHighlight();
    const row = this.pinned.doc.line(pinnedRow);
    const place = this.pinned.changes.mapPos(Math.min(row.from + column, row.to), 1);
    const reveal = EditorView.scrollIntoView(place, { yMargin: 40 });
    this.view.dispatch({ effects: [setHighlight.of({ kind, place }), reveal] });
  }

  clearHighlight(): void {
    this.view.dispatch({ effects: setHighlight.of(undefined) });
  }
}
