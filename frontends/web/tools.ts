// Makes all that surrounds the machine, hands each part the others that it uses, and opens the first program.

import { formatDocument } from "@codemirror/lsp-client";
import type { Client } from "../wasm/client";
import { Dialects } from "./actions/dialects";
import { offerDownloads, offerSharing } from "./actions/downloads";
import { takeFiles } from "./actions/file_sources";
import { offerExamples, offerPrograms } from "./actions/library";
import { Opener } from "./actions/opener";
import type { Computer } from "./computer";
import { Session } from "./debug/session";
import { choose, notify, showDialog, showError } from "./dialogs";
import { byId, onPress } from "./dom";
import { Editor } from "./editor/editor";
import { toggleBreakpoint } from "./editor/marks";
import type { FirstProgram } from "./first_program";
import { addMachineChoosers, addMachineSwitches } from "./machine_bar";
import { BoardPanel } from "./panels/board";
import { MediaPanel } from "./panels/media";
import { MemoryPanel } from "./panels/memory";
import { Tabs } from "./panels/tabs";
import { TextPanel } from "./panels/text";
import { VariablesPanel } from "./panels/variables";
import { VideoPanel } from "./panels/video";
import { RunControl } from "./run_control";
import type { Screen } from "./screen/screen";
import { Workspace } from "./workspace";

function addPanels(client: Client, session: Session, computer: Computer, opener: Opener, control: RunControl): void {
  const variables = new VariablesPanel(session);
  const memory = new MemoryPanel(session);
  const video = new VideoPanel(session, (reference) => memory.goTo(reference).then(() => tabs.show(memory)));
  const tabs: Tabs = new Tabs([
    variables,
    memory,
    video,
    new MediaPanel(client, computer, opener),
    new BoardPanel(client),
    new TextPanel(),
  ]);
  control.changed = (isHalted) => {
    variables.isHalted = isHalted;
    void tabs.refresh();
  };
}

/** Each button names its own shortcut. */
function addShortcuts(): void {
  const press = (event: KeyboardEvent) => {
    const modifiers = `${event.ctrlKey || event.metaKey ? "Control+" : ""}${event.altKey ? "Alt+" : ""}${event.shiftKey ? "Shift+" : ""}`;
    const buttons = [...document.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")];
    const target = buttons.find((each) => each.getAttribute("aria-keyshortcuts") === modifiers + event.key);
    if (!target || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    target.click();
  };
  addEventListener("keydown", press, { capture: true });
}

function showTemplate(title: string, id: string): HTMLDialogElement {
  return showDialog(title, id === "help-text" ? "wide" : "", byId<HTMLTemplateElement>(id).content.cloneNode(true));
}

function askForRoms(): void {
  const dialog = showTemplate("The original ROMs", "roms-text");
  onPress("choose-roms", () => (dialog.close(), byId("file").click()));
}

function addEditorTools(editor: Editor): void {
  onPress("tools", async () => {
    const action = await choose<() => unknown>("Edit", "Undo takes back any of these.", [
      { label: "Renumber", detail: "From 10 in tens, with every jump", value: () => editor.language.renumber() },
      { label: "Format", detail: "Keywords in capitals, with even blanks", value: () => formatDocument(editor.view) },
      {
        label: "Breakpoint",
        detail: "Set or remove one in the cursor's row",
        value: () => toggleBreakpoint(editor.view),
      },
    ]);
    await action?.();
  });
}

export async function addTools(client: Client, computer: Computer, screen: Screen, first: FirstProgram): Promise<void> {
  const editor = new Editor(client, byId("editor"));
  const session = new Session(client);
  const workspace = new Workspace(client, computer, editor, session);
  const opener = new Opener(client, computer, workspace, screen);
  const dialects = new Dialects(client, computer, workspace);
  addPanels(client, session, computer, opener, new RunControl(client, session, editor, workspace, screen));
  addMachineChoosers(computer, workspace, { askForRoms, port: (from, to) => dialects.port(from, to) });
  addMachineSwitches(client, screen);
  client.on("fault", ({ text }) => {
    const { id: machine, hasRoms } = computer.machine;
    const runOnRom = () => workspace.moveTo({ machine, engine: "rom" }).then(() => opener.runAgain());
    notify(text.replace("; try --engine rom", "."), {
      isError: true,
      action: hasRoms ? { label: "Run on ROM", run: runOnRom } : { label: "Add ROMs…", run: askForRoms },
    });
  });

  client.tell("retell", {});
  // A program with a mistake in it is open all the same.
  await workspace.open(first.program, first.start, first.isLink).catch(showError);
  if (first.isFromAddress) screen.focus();
  if (first.problem !== undefined) showError(first.problem);
  takeFiles(opener);
  offerExamples(computer, workspace, screen, () => dialects.compare());
  offerPrograms(computer, workspace, editor);
  offerDownloads(client, computer, workspace);
  offerSharing(workspace);
  addEditorTools(editor);
  addShortcuts();
  onPress("compare", () => dialects.compare());
  onPress("port", () => dialects.choosePort());
  onPress("help", () => showTemplate("Help", "help-text"));
  addEventListener("hashchange", () => void opener.openLink());
  document.body.classList.remove("loading");
  performance.mark("editor");
}
