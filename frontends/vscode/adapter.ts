import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import { type DebugAdapter, type DebugProtocolMessage, EventEmitter } from "vscode";
import type { Client } from "../wasm/client";
import { messageOf } from "../wasm/protocol";
import type { Launch } from "./launch";
import type { WorkspaceFiles } from "./workspace_files";

/** Joins VS Code to the module's debug adapter, which cannot wait for a file, and so is given them before a launch. */
export class Adapter implements DebugAdapter {
  private readonly emitter = new EventEmitter<DebugProtocolMessage>();
  readonly onDidSendMessage = this.emitter.event;
  private readonly stopListening: () => void;
  private queue: Promise<unknown>;
  private failedLaunch?: dap.Response;
  private isOver = false;

  constructor(
    private readonly client: Client,
    private readonly files: WorkspaceFiles,
  ) {
    this.stopListening = client.on("dap", ({ message }) => {
      const parsed = JSON.parse(message) as dap.Response;
      if (parsed.command === "launch" && !parsed.success) this.failedLaunch = parsed;
      else this.emitter.fire(parsed);
    });
    // The last machine writes its media as it goes.
    this.queue = Promise.all([client.request("switchOff", {}), client.request("startAdapter", {})]).then(() =>
      files.forgetAll(),
    );
  }

  handleMessage(message: DebugProtocolMessage): void {
    const request = message as dap.Request;
    const serve = () => (request.command === "launch" && !this.isOver ? this.launch(request) : this.forward(request));
    this.queue = this.queue.then(serve).catch((error: unknown) => this.refuse(request, messageOf(error)));
  }

  /** Another session takes the machine. */
  end(): void {
    if (!this.isOver) this.emitter.fire({ type: "event", event: "terminated", seq: 0 });
    this.dispose();
  }

  dispose(): void {
    this.isOver = true;
    this.stopListening();
  }

  private async forward(request: dap.Request): Promise<void> {
    if (!this.isOver) await this.client.request("dap", { message: JSON.stringify(request) });
    else if (request.command === "disconnect") this.respond(request, { success: true });
    else this.refuse(request, "the session has ended");
  }

  /** The adapter finds out which files it needs, such as a profile that a listing names, one failure at a time. */
  private async launch(request: dap.Request): Promise<void> {
    const { disk, tape, media } = request.arguments as Launch;
    await this.files.handInRoms();
    await this.client.request("wanted", {});
    for (;;) {
      await this.forward(request);
      const failure = this.failedLaunch;
      this.failedLaunch = undefined;
      if (!failure) return;
      const { path } = await this.client.request("wanted", {});
      if (path === undefined || this.files.has(path)) return this.emitter.fire(failure);
      await this.files.handIn(path, [disk, tape, ...Object.values(media ?? {})].includes(path));
    }
  }

  private refuse(request: dap.Request, message: string): void {
    const error = { id: 1, format: message, showUser: request.command === "launch" };
    this.respond(request, { success: false, message, body: { error } });
  }

  private respond({ seq, command }: dap.Request, outcome: object): void {
    this.emitter.fire({ type: "response", seq: 0, request_seq: seq, command, ...outcome });
  }
}
