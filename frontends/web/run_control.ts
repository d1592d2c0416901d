import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import type { Client } from "../wasm/client";
import type { Status } from "../wasm/protocol";
import type { Session } from "./debug/session";
import { byId, onPress, setText, setUsable } from "./dom";
import type { Editor } from "./editor/editor";
import type { Screen } from "./screen/screen";
import type { Workspace } from "./workspace";

const words: Record<Status["activity"], string> = {
  prompt: "Ready",
  typing: "Ready",
  running: "Running",
  input: "Waiting for your answer",
  paused: "Paused",
};

/** The adapter's name for the frame. */
const outsideBasic = "no statement is running";

/** The buttons that run, stop and step the program, and the words that say what it is doing. */
export class RunControl {
  private status: Status = { activity: "typing", speed: 0, diverged: false, error: null };
  /** Where the debugger has halted it, innermost first. */
  private frames?: dap.StackFrame[];
  /** Called when it has halted or has gone on. */
  changed?: (isHalted: boolean) => void;

  constructor(
    client: Client,
    private readonly session: Session,
    private readonly editor: Editor,
    workspace: Workspace,
    screen: Screen,
  ) {
    onPress("run", async () => {
      screen.focus();
      await workspace.load("running");
    });
    onPress("stop", () => client.request("break", {}));
    onPress("reset", () => client.request("reset", {}));
    onPress("pause", () => (this.frames ? this.go("continue") : session.request("pause")));
    onPress("step-into", () =>
      this.frames ? this.go("stepIn") : this.isBusy ? session.request("pause") : workspace.load("stepping"),
    );
    const steps = {
      "step-over": "next",
      "step-out": "stepOut",
      "step-back": "stepBack",
      "run-back": "reverseContinue",
    };
    for (const [id, command] of Object.entries(steps)) onPress(id, () => this.go(command));
    onPress("take-program", () => client.request("takeMachineProgram", {}));

    session.on<dap.StoppedEvent>("stopped", () => void this.showHalt());
    session.on("continued", () => this.leaveHalt());
    session.on("initialized", () => this.leaveHalt());
    client.on("status", (status) => {
      const { error } = status;
      if (error && error.text !== this.status.error?.text) editor.highlight("failed", error.row);
      if (!error && this.status.error && !this.frames) editor.clearHighlight();
      this.status = status;
      this.draw();
    });
    this.draw();
  }

  private get isBusy(): boolean {
    return this.status.activity === "running" || this.status.activity === "input";
  }

  private async go(command: string): Promise<void> {
    // A step that ends at once would otherwise make the buttons flicker.
    const { frames } = this;
    setTimeout(() => this.frames === frames && this.leaveHalt(), command === "continue" ? 0 : 150);
    // A game in machine code never comes to a statement.
    const granularity = frames?.[0]?.name === outsideBasic ? "instruction" : "statement";
    await this.session.request(command, { granularity });
  }

  private async showHalt(): Promise<void> {
    this.frames = (await this.session.request<dap.StackTraceResponse>("stackTrace")).stackFrames;
    // A listing of memory is not the editor's text.
    const frame = this.frames.find(({ source }) => source?.path !== undefined);
    this.editor.highlight("next", frame?.line ?? 0, (frame?.column ?? 1) - 1);
    this.draw();
    this.changed?.(true);
  }

  private leaveHalt(): void {
    if (!this.frames) return;
    this.frames = undefined;
    if (!this.status.error) this.editor.clearHighlight();
    this.draw();
    this.changed?.(false);
  }

  private draw(): void {
    const { activity, error, speed, diverged } = this.status;
    const isHalted = this.frames !== undefined;
    const [place, ...around] = this.frames?.map(({ name }) => name.replace(/ TO .*/, "")) ?? [];
    const within = around.length > 0 ? `, in ${around.slice(0, 4).join(", in ")}` : "";
    const failure = activity === "prompt" ? error?.text : undefined;
    const halt = place === outsideBasic ? "Paused" : place && `Paused in ${place}${within}`;
    setText(byId("status"), halt ?? failure ?? words[activity]);
    setText(byId("speed"), speed > 1 && activity === "running" ? `${speed.toLocaleString("en")}× its own pace` : "");
    byId("status").dataset.state = isHalted ? "paused" : failure ? "failed" : activity;
    byId("diverged").hidden = !diverged;

    setText(byId("pause-label"), isHalted ? "Continue" : "Pause");
    byId("pause-icon").setAttribute("href", isHalted ? "#i-continue" : "#i-pause");
    for (const id of ["stop", "pause"]) setUsable(id, isHalted || this.isBusy);
    for (const id of ["step-over", "step-out", "step-back", "run-back"]) setUsable(id, isHalted);
    document.body.classList.toggle("halted", isHalted);
  }
}
