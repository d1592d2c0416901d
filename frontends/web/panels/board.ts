import type { Client } from "../../wasm/client";
import type { Control } from "../../wasm/protocol";
import { element } from "../dom";
import type { Panel } from "./tabs";

/** The pins, lamps and knobs of the board. */
export class BoardPanel implements Panel {
  readonly title = "Board";
  readonly body = element("div", { class: "drives" });
  private layout?: string;

  constructor(private readonly client: Client) {}

  async refresh(): Promise<void> {
    const { controls } = await this.client.request("controls", {});
    const layout = controls.map(({ name }) => name).join("\n");
    const rows = () =>
      controls.length > 0
        ? controls.map((control) => this.rowOf(control))
        : [element("p", { class: "hint" }, "This machine has no pins or lamps to work.")];
    if (layout !== this.layout) this.body.replaceChildren(...rows());
    this.layout = layout;
    controls.forEach(({ value }, index) => {
      for (const input of this.body.children[index]?.querySelectorAll("input") ?? []) {
        if (input.type === "range") input.valueAsNumber = value;
        else input.checked = (value & Number(input.value)) !== 0;
      }
    });
  }

  private rowOf({ name, maximum, isInput }: Control): HTMLElement {
    const set = (value: number) => this.client.request("controls", { name, value });
    const row = element("div", { class: "row lines" }, element("strong", {}, name));
    if (![1, 0xff, 0xffff].includes(maximum)) {
      const level: HTMLInputElement = element("input", {
        type: "range",
        max: maximum,
        disabled: !isInput,
        "aria-label": name,
        input: () => set(level.valueAsNumber),
      });
      row.append(level);
      return row;
    }
    const change = () =>
      set([...row.querySelectorAll("input")].reduce((sum, line) => sum + (line.checked ? Number(line.value) : 0), 0));
    // The highest line is on the left.
    for (let line = Math.log2(maximum + 1) - 1; line >= 0; line--)
      row.append(
        element("input", {
          type: "checkbox",
          value: 1 << line,
          disabled: !isInput,
          "aria-label": `${name} ${line}`,
          change,
        }),
      );
    return row;
  }
}
