import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import type { Client } from "../../wasm/client";
import { imageOfText } from "../../wasm/image";

const program = "program.bas";

/** The page as a client of the debug adapter, which stays attached to the machine whatever that runs. */
export class Session {
  private lastSeq = 0;
  private readonly awaited = new Map<number, (response: dap.Response) => void>();
  private readonly listeners: [string, (body: never) => void][] = [];

  constructor(private readonly client: Client) {
    client.on("dap", ({ message }) => {
      const parsed = JSON.parse(message) as dap.Response & dap.Event;
      this.awaited.get(parsed.request_seq)?.(parsed);
      for (const [event, listener] of this.listeners) if (event === parsed.event) listener(parsed.body as never);
    });
  }

  on<Event extends dap.Event>(event: string, listener: (body: Event["body"]) => void): void {
    this.listeners.push([event, listener]);
  }

  async request<Response extends { body?: unknown }>(
    command: string,
    details: object = {},
  ): Promise<NonNullable<Response["body"]>> {
    const seq = ++this.lastSeq;
    const message = JSON.stringify({ type: "request", seq, command, arguments: { threadId: 1, ...details } });
    const answered = new Promise<dap.Response>((resolve) => this.awaited.set(seq, resolve));
    try {
      await this.client.request("dap", { message });
      const response = await answered;
      if (!response.success) throw new Error(response.message);
      return response.body as NonNullable<Response["body"]>;
    } finally {
      this.awaited.delete(seq);
    }
  }

  /**
   * Starts afresh with this text as the source. The machine stands still until the breakpoints are set, and `start`
   * may give it a program meanwhile. All is sent at once, so that no other request comes between.
   */
  async attach(
    text: string,
    breakpoints: number[],
    stopOnEntry: boolean,
    start?: () => Promise<unknown>,
  ): Promise<void> {
    await Promise.all([
      this.client.request("put", { path: program }, imageOfText(text)),
      this.client.request("startAdapter", {}),
      this.request("initialize", { adapterID: "polybasic" }),
      this.request("attach", { program, stopOnEntry }),
      this.request("setExceptionBreakpoints", { filters: [] }),
      start?.(),
      this.setBreakpoints(breakpoints),
      this.request("configurationDone"),
    ]);
  }

  async setBreakpoints(rows: number[]): Promise<void> {
    await this.request("setBreakpoints", { source: { path: program }, breakpoints: rows.map((line) => ({ line })) });
  }

  async variables(variablesReference: number, range: object = {}): Promise<dap.Variable[]> {
    return (await this.request<dap.VariablesResponse>("variables", { variablesReference, ...range })).variables;
  }

  /** The reference of "Variables", "Registers" or "Memory". */
  async scope(name: string): Promise<number> {
    const { scopes } = await this.request<dap.ScopesResponse>("scopes", { frameId: 1 });
    return scopes.find((scope) => scope.name === name)?.variablesReference ?? 0;
  }
}
