// The extension runs the WebAssembly module in its own host, which is Node on a desktop and a worker on the web.

import {
  debug,
  DebugAdapterInlineImplementation,
  type DebugSession,
  type ExtensionContext,
  Uri,
  window,
  workspace,
} from "vscode";
import { startHere } from "../wasm/core";
import type { Bytes } from "../wasm/protocol";
import { Adapter } from "./adapter";
import { addCommands } from "./commands";
import { LanguageClient } from "./language_client";
import { type Launch, launches } from "./launch";
import { ScreenPanel } from "./screen_panel";
import { WorkspaceFiles } from "./workspace_files";

export async function activate({ extensionUri, subscriptions }: ExtensionContext): Promise<void> {
  const { client, core } = await startHere(
    (await workspace.fs.readFile(Uri.joinPath(extensionUri, "polybasic.wasm"))) as Bytes,
  );
  client.on("notice", ({ text }) => void window.showWarningMessage(text));
  client.on("fault", ({ text }) => void window.showErrorMessage(text));
  client.on(
    "crash",
    ({ text }) => void window.showErrorMessage(`polybasic has stopped: ${text}. Reload the window to start it again.`),
  );
  const files = new WorkspaceFiles(client);
  const panel = new ScreenPanel(client, extensionUri);
  const language = new LanguageClient(client);

  // There is one machine. After its session it stays on at its prompt, for as long as its panel is open.
  let current: { session: DebugSession; adapter: Adapter } | undefined;
  let isPanelOpen = false;
  const switchOffIfUnused = () => !current && !isPanelOpen && client.tell("switchOff", {});
  client.on("machine", () => (isPanelOpen = true));
  panel.closed = () => {
    isPanelOpen = false;
    switchOffIfUnused();
  };
  const createDebugAdapterDescriptor = (session: DebugSession) => {
    const { speed = 1, flatOut = false, folder } = session.configuration as Launch;
    current?.adapter.end();
    current = { session, adapter: new Adapter(client, files) };
    files.folder = folder === undefined ? undefined : Uri.parse(folder);
    panel.setPace({ speed, flatOut });
    return new DebugAdapterInlineImplementation(current.adapter);
  };
  const endSession = (session: DebugSession) => {
    if (session.id !== current?.session.id) return;
    current = undefined;
    switchOffIfUnused();
  };

  subscriptions.push(
    debug.registerDebugConfigurationProvider("polybasic", launches),
    debug.registerDebugAdapterDescriptorFactory("polybasic", { createDebugAdapterDescriptor }),
    debug.onDidTerminateDebugSession(endSession),
    ...addCommands(client, panel),
    { dispose: () => language.stop().finally(() => core.stop()) },
  );
  await language.start();
}
