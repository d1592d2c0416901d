// The editor as a client of the language server. CodeMirror's client lacks colours and quick fixes, which are added here.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import {
  findReferencesKeymap,
  formatKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  LSPClient,
  LSPPlugin,
  renameKeymap,
  serverCompletion,
  signatureHelp,
} from "@codemirror/lsp-client";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { Client } from "../../wasm/client";
import { notify } from "../dialogs";

const uri = "untitled:program.bas";
const textDocument = { uri };
const setColours = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { changes, effects }) => effects.find((effect) => effect.is(setColours))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Language {
  readonly extension: Extension;
  private readonly server: LSPClient;
  private isColouring = false;

  constructor(
    client: Client,
    private readonly view: () => EditorView,
  ) {
    this.server = new LSPClient({
      // A comparison keeps the server's thread busy.
      timeout: 60000,
      // Until the first program is open there is nothing to guess at.
      initializationOptions: { machine: "cpc6128" },
      extensions: [
        // Markdown would be a way for a program's text to become markup.
        { clientCapabilities: { textDocument: { hover: { contentFormat: ["plaintext"] } } } },
        serverCompletion({ override: true }),
        hoverTooltips(),
        signatureHelp(),
        keymap.of([...formatKeymap, ...renameKeymap, ...jumpToDefinitionKeymap, ...findReferencesKeymap]),
      ],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_, found: lsp.PublishDiagnosticsParams) => (
          void this.showFindings(found),
          true
        ),
        "window/showMessage": (_, { message }: lsp.ShowMessageParams) => (notify(message), true),
      },
    });
    client.tell("startServer", {});
    this.server.connect({
      send: (message) => client.tell("lsp", { message }),
      subscribe: (handler) => client.on("lsp", ({ message }) => this.takesEdit(message, client) || handler(message)),
      unsubscribe: () => undefined,
    });
    const follow = EditorView.updateListener.of(({ docChanged, viewportChanged }) => {
      if (docChanged || viewportChanged) void this.colour();
    });
    this.extension = [this.server.plugin(uri, "basic"), colours, follow];
  }

  setMachine(machine: string): void {
    this.server.notification("workspace/didChangeConfiguration", { settings: { machine } });
    void this.colour();
  }

  async renumber(): Promise<void> {
    await this.ask("workspace/executeCommand", { command: "polybasic.renumber", arguments: [uri] });
  }

  private ask<Result>(method: string, parameters: object): Promise<Result> {
    this.server.sync();
    return this.server.request<object, Result>(method, parameters).catch((error: lsp.ResponseError) => {
      throw new Error(error.message);
    });
  }

  /** CodeMirror's client refuses every request of a server. */
  private takesEdit(message: string, client: Client): boolean {
    const { id, method, params } = JSON.parse(message) as lsp.RequestMessage;
    if (method !== "workspace/applyEdit") return false;
    this.apply((params as lsp.ApplyWorkspaceEditParams).edit);
    client.tell("lsp", { message: JSON.stringify({ jsonrpc: "2.0", id, result: { applied: true } }) });
    return true;
  }

  private rangeOf({ start, end }: lsp.Range): { from: number; to: number } {
    const plugin = LSPPlugin.get(this.view());
    return { from: plugin?.fromPosition(start) ?? 0, to: plugin?.fromPosition(end) ?? 0 };
  }

  private apply(edit?: lsp.WorkspaceEdit): void {
    const changes = edit?.changes?.[uri]?.map(({ range, newText }) => ({ ...this.rangeOf(range), insert: newText }));
    this.view().dispatch({ changes });
  }

  private async showFindings({ diagnostics, version }: lsp.PublishDiagnosticsParams): Promise<void> {
    const { doc } = this.view().state;
    const range = { start: { line: 0, character: 0 }, end: { line: doc.lines, character: 0 } };
    const context = { diagnostics: [], only: ["quickfix"] };
    const fixes = await this.ask<lsp.CodeAction[]>("textDocument/codeAction", { textDocument, range, context });
    const { state } = this.view();
    // The findings of a newer text are on their way.
    if (state.doc !== doc || version !== this.server.workspace.getFile(uri)?.version) return;
    const shown = diagnostics.map((finding): Diagnostic => {
      const mends = (fix: lsp.CodeAction) => JSON.stringify(fix.diagnostics?.[0]) === JSON.stringify(finding);
      const actions = fixes
        .filter(mends)
        .map(({ title, edit }) => ({
          name: title,
          apply: (view: EditorView) => void (view.state.doc === doc && this.apply(edit)),
        }));
      const severity = finding.severity === 1 ? "error" : "warning";
      return { ...this.rangeOf(finding.range), severity, message: finding.message, actions };
    });
    this.view().dispatch(setDiagnostics(state, shown));
  }

  /** The rows in view. One request is under way at a time, and is made again if they have changed meanwhile. */
  async colour(): Promise<void> {
    if (this.isColouring) return;
    this.isColouring = true;
    try {
      await this.server.initializing;
      for (let isStale = true; isStale;) {
        const { state, viewport } = this.view();
        const at = (place: number) => ({ line: state.doc.lineAt(place).number - 1, character: 0 });
        const range = { start: at(viewport.from), end: at(viewport.to) };
        const { data } = await this.ask<lsp.SemanticTokens>("textDocument/semanticTokens/range", {
          textDocument,
          range,
        });
        const now = this.view();
        isStale = now.state.doc !== state.doc || now.viewport.from !== viewport.from || now.viewport.to !== viewport.to;
        if (!isStale) now.dispatch({ effects: setColours.of(this.decorationsOf(data)) });
      }
    } finally {
      this.isColouring = false;
    }
  }

  private decorationsOf(data: number[]): DecorationSet {
    const legend = this.server.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
    const kinds = legend.map((type) => Decoration.mark({ class: `token-${type}` }));
    const { doc } = this.view().state;
    const marks = [];
    for (let at = 0, row = 1, column = 0; at < data.length; at += 5) {
      const [down = 0, right = 0, length = 0, kind = 0] = data.slice(at, at + 4);
      row += down;
      column = down > 0 ? right : column + right;
      const { from, to } = doc.line(Math.min(row, doc.lines));
      const end = Math.min(from + column + length, to);
      if (from + column < end) marks.push(kinds[kind]?.range(from + column, end) ?? []);
    }
    return Decoration.set(marks.flat(), true);
  }
}
