import { commands, debug, type Disposable, StatusBarAlignment, type Uri, window, workspace } from "vscode";
import type { Client } from "../wasm/client";
import { launchOf } from "./launch";
import type { ScreenPanel } from "./screen_panel";

async function pickMachine(client: Client, title: string): Promise<string | undefined> {
  const { machines } = await client.request("catalogue", {});
  const items = machines.map(({ id, name, dialect }) => ({ id, label: name, description: `${id} · ${dialect}` }));
  return (await window.showQuickPick(items, { title, matchOnDescription: true }))?.id;
}

/** Writes the `#!` row, so that the choice goes with the file. */
async function chooseMachine(client: Client): Promise<void> {
  const editor = window.activeTextEditor;
  const id = await pickMachine(client, "The machine that this program is for");
  if (id === undefined) return;
  if (editor?.document.languageId !== "polybasic")
    return workspace.getConfiguration("polybasic").update("machine", id, true);
  const { text, range } = editor.document.lineAt(0);
  const row = /\s-m\s+\S+/.test(text) ? text.replace(/(\s-m\s+)\S+/, `$1${id}`) : `#! ${id}`;
  await editor.edit((edit) =>
    text.startsWith("#!") ? edit.replace(range, row) : edit.insert(range.start, `#! ${id}\n`),
  );
}

function showMachineInStatusBar(): Disposable[] {
  const item = window.createStatusBarItem("polybasic.machine", StatusBarAlignment.Right, 100);
  Object.assign(item, { name: "polybasic", command: "polybasic.chooseMachine", tooltip: "Choose the machine" });
  const update = () => {
    const document = window.activeTextEditor?.document;
    if (document?.languageId !== "polybasic") return item.hide();
    const named = /^#!(?:.*\s-m\s+|\s*(?!\/))(\S+)/.exec(document.lineAt(0).text)?.[1];
    item.text = `$(vm) ${named ?? (workspace.getConfiguration("polybasic").get("machine", "") || "Choose a machine")}`;
    item.show();
  };
  update();
  return [
    item,
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidChangeTextDocument(update),
    workspace.onDidChangeConfiguration(update),
  ];
}

export function addCommands(client: Client, panel: ScreenPanel): Disposable[] {
  const onFile = (name: string, action: (file: Uri) => unknown) =>
    commands.registerCommand(name, (given?: Uri) => {
      const file = given ?? window.activeTextEditor?.document.uri;
      return file && action(file);
    });
  return [
    onFile("polybasic.run", (file) => debug.startDebugging(workspace.getWorkspaceFolder(file), launchOf(file))),
    onFile("polybasic.renumberFile", (file) => commands.executeCommand("polybasic.renumber", file.toString())),
    onFile("polybasic.portFile", async (file) => {
      const machine = await pickMachine(client, "Port this program to");
      if (machine === undefined) return;
      // The server replaces the text that it is given, so it is given a copy.
      const content = (await workspace.openTextDocument(file)).getText();
      const copy = await workspace.openTextDocument({ language: "polybasic", content });
      await window.showTextDocument(copy);
      await commands.executeCommand("polybasic.port", copy.uri.toString(), machine);
    }),
    commands.registerCommand("polybasic.showScreen", () => panel.show()),
    commands.registerCommand("polybasic.chooseMachine", () => chooseMachine(client)),
    ...showMachineInStatusBar(),
  ];
}
