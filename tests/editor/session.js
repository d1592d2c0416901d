// A debug session for the tests, on $MACHINE and $ENGINE, in the current folder.

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { env } from "node:process";
import { DebugClient } from "@vscode/debugadapter-testsupport";

export const machine = env.MACHINE;
export const engine = env.ENGINE;

export class Session {
  client = new DebugClient("polybasic", "dap", "polybasic");
  program = resolve("program.bas");
  output = { stdout: "", stderr: "", console: "" };

  /** `prepare` sets breakpoints, before the launch. Gives the first stop, or the exit. */
  async start(test, rows, options = {}, prepare = async () => {}) {
    writeFileSync(this.program, rows.join("\n") + "\n");
    this.client.defaultTimeout = 60000;
    this.client.on("output", ({ body }) => (this.output[body.category] += body.output));
    await this.client.start();
    test.after(() => this.client.stop());
    await Promise.all([this.client.waitForEvent("initialized"), this.client.initializeRequest()]);
    await prepare();
    await this.ask("launch", { program: this.program, machine, engine, ...options });
    this.firstStop = this.nextStop();
    await this.ask("configurationDone");
  }

  async ask(command, parameters = {}) {
    return (await this.client.send(command, { threadId: 1, ...parameters })).body;
  }

  /** The body of the next `stopped` or `exited` event. */
  nextStop() {
    return new Promise((done) => {
      const take = ({ body }) => {
        this.client.off("stopped", take).off("exited", take);
        done(body);
      };
      this.client.on("stopped", take).on("exited", take);
    });
  }

  /** Gives the reason and the row, as in "step 3"; or "exit 0". */
  async describe(awaited) {
    const stop = await awaited;
    return stop.reason ? `${stop.reason} ${(await this.frames())[0].line}` : `exit ${stop.exitCode}`;
  }

  async go(command, parameters) {
    const stop = this.nextStop();
    await this.ask(command, parameters);
    return this.describe(stop);
  }

  async breakAt(...breakpoints) {
    return (await this.ask("setBreakpoints", { source: { path: this.program }, breakpoints })).breakpoints;
  }

  async frames() {
    return (await this.ask("stackTrace")).stackFrames;
  }

  async value(expression) {
    return (await this.ask("evaluate", { expression, context: "watch" })).result;
  }

  /** The scope's reference, and its entries by name. */
  async scope(index) {
    const { variablesReference } = (await this.ask("scopes", { frameId: 1 })).scopes[index];
    const { variables } = await this.ask("variables", { variablesReference });
    return [variablesReference, Object.fromEntries(variables.map((entry) => [entry.name, entry]))];
  }

  async printed(pattern) {
    while (!pattern.test(this.output.stdout)) await this.client.waitForEvent("output");
  }
}
