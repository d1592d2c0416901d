// Makes the parts of the page, hands each the others that it uses, and opens the first program.

import { formatDocument } from "@codemirror/lsp-client";
import { Client } from "../wasm/client";
import { type FromCore, messageOf } from "../wasm/protocol";
import { Dialects } from "./actions/dialects";
import { offerDownloads, offerSharing } from "./actions/downloads";
import { takeFiles } from "./actions/file_sources";
import { offerExamples, offerPrograms } from "./actions/library";
import { Opener } from "./actions/opener";
import { Computer } from "./computer";
import { Session } from "./debug/session";
import { choose, notify, showDialog } from "./dialogs";
import { byId, onPress } from "./dom";
import { Editor } from "./editor/editor";
import { toggleBreakpoint } from "./editor/marks";
import { addMachineChoosers, addMachineSwitches } from "./machine_bar";
import { BoardPanel } from "./panels/board";
import { MediaPanel } from "./panels/media";
import { MemoryPanel } from "./panels/memory";
import { Tabs } from "./panels/tabs";
import { TextPanel } from "./panels/text";
import { VariablesPanel } from "./panels/variables";
import { VideoPanel } from "./panels/video";
import { RunControl } from "./run_control";
import { OnScreenKeys } from "./screen/on_screen_keys";
import { Screen } from "./screen/screen";
import { allIn } from "./storage/database";
import { newProgram } from "./storage/programs";
import { Workspace } from "./workspace";

const firstMachine = "cpc6128";
const firstExample = "rosette";

function showError(error: unknown): void {
  notify(messageOf(error), { isError: true });
}

async function startWorker(): Promise<Client> {
  if (location.protocol === "file:") throw new Error("browsers run it only from a web server; try scripts/web --serve");
  const worker = new Worker("worker.js");
  const client = new Client((message) => worker.postMessage(message));
  worker.onmessage = ({ data }: MessageEvent<FromCore>) => client.receive(data);
  worker.onerror = () => showFailure("its worker could not be loaded");
  client.on("crash", ({ text }) => showFailure(text));
  client.on("notice", ({ text }) => notify(text));
  // Compiling as it arrives needs a server that knows the file's type.
  const compileWhole = async () => WebAssembly.compile(await (await fetch("polybasic.wasm")).arrayBuffer());
  worker.postMessage(await WebAssembly.compileStreaming(fetch("polybasic.wasm")).catch(compileWhole));
  return client;
}

function showFailure(error: unknown): void {
  const action = { label: "Reload", run: () => location.reload() };
  notify(`polybasic cannot run: ${messageOf(error)}. Your programs and disks are kept.`, { isError: true, action });
}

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

async function openFirstProgram(computer: Computer, workspace: Workspace, opener: Opener): Promise<void> {
  const last = Workspace.lastProgram();
  let problem: unknown;
  const hasLink = await opener.openLink(last?.machine ?? firstMachine).catch((error: unknown) => {
    problem = error;
    // A program with a mistake in it is open all the same.
    return workspace.program.machine !== "";
  });
  if (!hasLink && last && computer.machines.some(({ id }) => id === last.machine)) {
    await workspace.open(last, "no");
  } else if (!hasLink) {
    const text = computer.examples.find(({ name }) => name === firstExample)?.text ?? "";
    await workspace.open(newProgram(firstExample, firstMachine, text), "running");
  }
  if (problem !== undefined) showError(problem);
}

async function main(): Promise<void> {
  const [client, roms] = await Promise.all([startWorker(), allIn("roms")]);
  const computer = new Computer(client);
  // The worker gets ready while the editor is being made.
  const starting = computer.start(roms);
  const screen = new Screen(client, byId("screen"));
  new OnScreenKeys(client, screen.fingers, byId("keys"));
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

  await starting;
  await openFirstProgram(computer, workspace, opener);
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
  addEventListener("hashchange", () => void opener.openLink(computer.setup.machine));
  document.body.classList.remove("loading");
}

// Whatever the user has asked for and has failed ends up here, so that nothing fails in silence.
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  showError(event.reason);
});
main().catch(showFailure);
