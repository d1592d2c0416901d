import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import { messageOf } from "../../wasm/protocol";
import type { Session } from "../debug/session";
import { button, element, setText } from "../dom";
import type { Panel } from "./tabs";

const mostVariables = 300;
const elementsAtOnce = 50;

interface Entry {
  variable: dap.Variable;
  /** The scope or array that it is in. */
  parent: number;
}

/** The program's variables or the processor's registers, which can be changed while it is paused; and a watch. */
export class VariablesPanel implements Panel {
  readonly title = "Variables";
  private readonly scope = element(
    "select",
    { "aria-label": "What to list" },
    new Option("Variables"),
    new Option("Registers"),
  );
  private readonly watch = element("input", {
    placeholder: "Watch, such as a*2",
    "aria-label": "An expression to watch",
    spellcheck: "false",
    autocapitalize: "off",
  });
  private readonly watched = element("output", { class: "code", "aria-live": "off" });
  private readonly list = element("div", { class: "variables" });
  readonly body = element("div", {}, element("div", { class: "row" }, this.scope, this.watch, this.watched), this.list);
  /** How many elements are shown of each array that is open. */
  private readonly opened = new Map<string, number>();
  private fields = new Map<string, HTMLInputElement>();
  private layout?: string;
  isHalted = false;

  constructor(private readonly session: Session) {}

  async refresh(): Promise<void> {
    const expression = this.watch.value.trim();
    const evaluate = () => this.session.request<dap.EvaluateResponse>("evaluate", { expression, context: "watch" });
    setText(this.watched, expression && (await evaluate().then(({ result }) => `= ${result}`, messageOf)));

    const entries = await this.readEntries();
    const layout = entries.map(({ variable, parent }) => `${parent} ${variable.name}`).join("\n");
    if (layout !== this.layout) this.draw(entries);
    this.layout = layout;
    for (const { variable } of entries) {
      const field = this.fields.get(variable.name);
      if (!field) continue;
      field.readOnly = !this.isHalted;
      const isBeingEdited = field === document.activeElement && field.value !== field.defaultValue;
      if (!isBeingEdited && field.value !== variable.value) field.value = field.defaultValue = variable.value;
    }
  }

  private async readEntries(): Promise<Entry[]> {
    const scope = await this.session.scope(this.scope.value);
    // A cartridge has no variables.
    const variables = await this.session.variables(scope).catch(() => []);
    const entries = [];
    for (const variable of variables.slice(0, mostVariables)) {
      entries.push({ variable, parent: scope });
      const count = this.opened.get(variable.name);
      const parent = variable.variablesReference;
      if (count && parent)
        entries.push(...(await this.session.variables(parent, { count })).map((each) => ({ variable: each, parent })));
    }
    return entries;
  }

  private draw(entries: Entry[]): void {
    const focused = this.list.contains(document.activeElement)
      ? document.activeElement?.getAttribute("name")
      : undefined;
    this.fields = new Map();
    const hint =
      "None yet. Click beside a row of the program for a breakpoint, or press Step to go through it a statement at a time.";
    this.list.replaceChildren(
      ...(entries.length > 0 ? entries.map((entry) => this.cellOf(entry)) : [element("p", { class: "hint" }, hint)]),
    );
    [...this.list.querySelectorAll<HTMLElement>("[name]")]
      .find((each) => each.getAttribute("name") === focused)
      ?.focus();
  }

  private cellOf({ variable: { name, value, variablesReference, indexedVariables = 0 }, parent }: Entry): HTMLElement {
    if (variablesReference > 0) {
      const shown = this.opened.get(name) ?? 0;
      const open = (count: number) => () => this.opened.set(name, count);
      return element(
        "div",
        { class: shown > 0 ? "array open" : "array" },
        button(value, open(shown > 0 ? 0 : elementsAtOnce), {
          name,
          class: "quiet",
          "aria-expanded": String(shown > 0),
        }),
        shown > 0 &&
          shown < indexedVariables &&
          button("More", open(2 * shown), { name: `more ${name}`, class: "quiet" }),
      );
    }
    const change = async () => {
      const wanted = field.value;
      field.value = field.defaultValue;
      await this.session.request("setVariable", { variablesReference: parent, name, value: wanted });
    };
    const field = element("input", { name, change, spellcheck: "false", autocapitalize: "off" });
    this.fields.set(name, field);
    return element("label", {}, element("span", {}, name), field);
  }
}
