// One program in several dialects: side by side, and ported.

import type { Client } from "../../wasm/client";
import { type Comparison, messageOf } from "../../wasm/protocol";
import type { Computer } from "../computer";
import { choose, showDialog } from "../dialogs";
import { button, element } from "../dom";
import { newProgram } from "../storage/programs";
import type { Workspace } from "../workspace";

export class Dialects {
  constructor(
    private readonly client: Client,
    private readonly computer: Computer,
    private readonly workspace: Workspace,
  ) {}

  async compare(): Promise<void> {
    const { name, text, machine: from } = this.workspace.program;
    if (text.trim() === "") throw new Error("There is no program to compare yet.");
    const { family } = this.computer.machine;
    const leaders = this.computer.machines.filter((each) => each.leadsFamily && each.family !== family);
    const machines = [from, ...leaders.map(({ id }) => id)];
    const ports = element("input", { type: "checkbox", change: () => run() });
    const answers = element("input", { placeholder: "3; Ada", size: 14, change: () => run() });
    const report = element("div", { "aria-live": "polite" });
    const run = async () => {
      report.replaceChildren(element("p", { class: "verdict" }, "Running it on each machine…"));
      const lines = answers.value.replaceAll(/\s*;\s*/g, "\n");
      try {
        const comparison = await this.client.request("compare", {
          name,
          text,
          from,
          machines,
          ports: ports.checked,
          answers: lines,
        });
        report.replaceChildren(...this.reportOf(comparison));
      } catch (error) {
        report.replaceChildren(element("p", { class: "verdict" }, messageOf(error)));
      }
    };
    const options = element(
      "div",
      { class: "row options" },
      element("label", {}, ports, "Port it to each dialect first"),
      element("label", {}, "Answers to INPUT", answers),
    );
    showDialog("Side by side", "widest", options, report);
    await run();
  }

  async choosePort(): Promise<void> {
    const from = this.computer.machine;
    if (this.workspace.program.text.trim() === "") throw new Error("There is no program to port yet.");
    const others = this.computer.machines.filter((each) => each.leadsFamily && each.family !== from.family);
    const choices = others.map(({ id, name, dialect }) => ({ label: name, detail: dialect, value: id }));
    const to = await choose(
      "Port",
      `The program is rewritten from ${from.dialect} as a new one. For which machine?`,
      choices,
    );
    if (to) await this.port(from.id, to);
  }

  async port(from: string, to: string): Promise<void> {
    const { program } = this.workspace;
    const { text, findings } = await this.client.request("port", { text: program.text, from, to });
    // The original is still for the machine that it was written for.
    if (program.machine !== from) {
      program.machine = from;
      if (program.storedAt > 0) this.workspace.store();
    }
    const isWhole = !findings.some(({ isError }) => isError);
    await this.workspace.open(
      newProgram(`${program.name}-${to}`, to, text, program.mediaSet),
      isWhole ? "running" : "no",
    );
    if (findings.length === 0) return;
    const rows = program.text.split("\n");
    const items = findings
      .slice(0, 200)
      .map(({ row, text: words, isError }) =>
        element("li", { class: isError ? "error" : "warning" }, words, element("code", {}, rows[row - 1] ?? "")),
      );
    const summary = isWhole
      ? "All of it is ported, but these will be a little different:"
      : "Some of it could not be ported, and stays as marked remarks:";
    const done = button("OK", () => dialog.close(), { class: "primary" });
    const dialog = showDialog(
      "Ported",
      "wide",
      element("div", { class: "row spread" }, element("p", {}, summary), done),
      element("ul", { class: "findings" }, ...items),
    );
  }

  private reportOf({ verdict, divergence, groups, runs }: Comparison): Node[] {
    const mostOutput = 4000;
    const cards = runs.map((run, index) => {
      const { name, dialect } = this.computer.machineNamed(run.machine);
      const group = groups.findIndex((members) => members.includes(index));
      const twins = (groups[group] ?? [])
        .filter((other) => other !== index)
        .map((other) => this.computer.machineNamed(runs[other]?.machine ?? "").name);
      return element(
        "section",
        { class: `run group-${group}` },
        element("h3", {}, name, element("span", {}, dialect)),
        run.png !== "" && element("img", { src: `data:image/png;base64,${run.png}`, alt: `The screen of the ${name}` }),
        element("p", {}, [run.end, run.time].filter(Boolean).join(" · ")),
        twins.length > 0 && element("p", { class: "hint" }, `The same as ${twins.join(" and ")}`),
        run.value !== undefined &&
          element("p", { class: "value" }, "Where they part: ", element("code", {}, run.value)),
        run.output !== "" &&
          element("pre", { tabindex: 0, "aria-label": `What the ${name} printed` }, run.output.slice(0, mostOutput)),
      );
    });
    const words = [verdict, divergence?.replace(/:$/, ".")].filter(Boolean).join(" ");
    return [element("p", { class: "verdict" }, words), element("div", { class: "runs" }, ...cards)];
  }
}
