import type { Client } from "../wasm/client";
import type { Events, Setup } from "../wasm/protocol";
import type { Computer } from "./computer";
import type { Session } from "./debug/session";
import { clearErrors, notify } from "./dialogs";
import { byId } from "./dom";
import type { Editor } from "./editor/editor";
import { freeName } from "./storage/names";
import { warnNotKept, write } from "./storage/preferences";
import { isOvertaken, newId, newProgram, type Program, storedPrograms, storeProgram } from "./storage/programs";

/** How a program that has been opened gets into the machine. */
export type Start = "no" | "running" | "stepping" | { tokenised: string };

/**
 * The program in the editor, kept in step with the machine and the browser's storage. Another program never takes its
 * place there: each has its own, from its first change on.
 */
export class Workspace {
  program = newProgram("untitled", "", "");
  /** Grows whenever the user opens something, but not when one program loads another. */
  openings = 0;
  private serial = 0;
  private isPaused = false;
  private readonly nameField = byId<HTMLInputElement>("name");

  constructor(
    private readonly client: Client,
    private readonly computer: Computer,
    private readonly editor: Editor,
    private readonly session: Session,
  ) {
    editor.listener = {
      edited: () => {
        this.tellText(false);
        this.store();
      },
      breakpointsChanged: () => {
        void session.setBreakpoints(editor.pinnedBreakpoints());
        this.program.breakpoints = editor.breakpoints;
        this.rememberInTab();
      },
    };
    this.nameField.addEventListener("change", () => {
      this.program.name = this.nameField.value.trim() || "untitled";
      this.store();
    });
    client.on("status", ({ activity }) => (this.isPaused = activity === "paused"));
    client.on("program", (change) => this.followMachine(change));
    addEventListener("storage", () => isOvertaken(this.program) && this.store());
  }

  async open(program: Program, start: Start, isLink = false): Promise<void> {
    await this.computer.need(program.machine, program.mediaSet);
    if (!isLink) forgetLink();
    // A program may count on the colours and modes of a machine that has just been switched on.
    if (start !== "no") this.client.tell("reset", {});
    this.openings++;
    this.show(program);
    this.tellText(true);
    await this.load(start);
  }

  /** The editor is left to whatever the machine comes to hold, as from a state or a disk. */
  async openFromMachine(name: string, start?: () => Promise<unknown>): Promise<void> {
    this.openings++;
    forgetLink();
    this.show(newProgram(name, this.computer.setup.machine, "", this.computer.mediaSet));
    this.tellText(true, true);
    await this.session.attach(this.editor.pin(), [], false, start);
  }

  /** The same program on another machine, or on another engine. */
  async moveTo(machine: string | Setup): Promise<void> {
    if (typeof machine === "string") await this.computer.need(machine, this.program.mediaSet);
    else await this.computer.switchOn(machine);
    forgetLink();
    this.program.machine = this.computer.setup.machine;
    this.editor.language.setMachine(this.program.machine);
    if (this.program.storedAt > 0) this.store();
    this.rememberInTab();
    this.tellText(true);
    await this.load("no");
  }

  async load(start: Start): Promise<void> {
    if (start !== "no") clearErrors();
    this.editor.clearHighlight();
    const run = () => {
      const running = this.client.request("run", typeof start === "string" ? { start } : start);
      // The editor shows what is wrong with a text, and only one that is to run need be whole.
      return start === "no" ? running.catch(() => undefined) : running;
    };
    await this.session.attach(this.editor.pin(), this.editor.pinnedBreakpoints(), start === "stepping", run);
  }

  /** Keeps it among the user's programs. If another tab has changed it there, each keeps its own. */
  store(): void {
    const { program } = this;
    Object.assign(program, { text: this.editor.text, breakpoints: this.editor.breakpoints });
    const forks = isOvertaken(program);
    if (forks) program.id = newId();
    if (forks || program.storedAt === 0) {
      program.name = freeName(
        program.name,
        storedPrograms().map(({ name }) => name),
      );
      this.showName();
      forgetLink();
    }
    if (forks) notify(`Another tab has changed this program, so this tab's version is kept as "${program.name}".`);
    if (!storeProgram(program)) warnNotKept("the program");
    this.rememberInTab();
  }

  private show(program: Program): void {
    clearErrors();

    this.program = program;
    this.editor.open(program.text, program.breakpoints);
    this.editor.language.setMachine(program.machine);
    this.showName();
    if (isOvertaken(program)) this.store();
    this.rememberInTab();
  }

  private showName(): void {
    this.nameField.value = this.program.name;
    document.title = `${this.program.name} · polybasic`;
  }

  private rememberInTab(): void {
    write("sessionStorage", "program", this.program);
  }

  private tellText(isAnother: boolean, followsMachine = false): void {
    this.client.tell("text", { text: this.editor.text, serial: ++this.serial, isAnother, followsMachine });
  }

  private followMachine({ text, serial, isAnother }: Events["program"]): void {
    if (serial !== this.serial) return;
    const { machine, mediaSet } = this.program;
    const wasEmpty = this.editor.text.trim() === "";
    if (isAnother && !wasEmpty) this.show(newProgram("untitled", machine, text, mediaSet));
    else this.editor.update(text);
    // What a disk or a state has brought is not yet the user's work; a line that is typed at the prompt is.
    if (!isAnother && !(wasEmpty && this.program.name !== "untitled")) this.store();
    this.program.text = text;
    this.rememberInTab();
    // A new session would end the halt.
    if (!this.isPaused) void this.session.attach(this.editor.pin(), this.editor.pinnedBreakpoints(), false);
  }
}

/** So that a reload does not open the link again. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}
