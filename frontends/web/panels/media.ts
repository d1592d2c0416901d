import type { Client } from "../../wasm/client";
import type { Drive, Slot } from "../../wasm/protocol";
import { downloadMedium } from "../actions/downloads";
import type { Opener } from "../actions/opener";
import type { Computer } from "../computer";
import { choose, confirm, notify } from "../dialogs";
import { button, element } from "../dom";
import { kindOf } from "../storage/media_shelf";
import type { Panel } from "./tabs";

export class MediaPanel implements Panel {
  readonly title = "Disks";
  readonly body = element("div", { class: "drives" });

  private drawn = "";

  constructor(
    private readonly client: Client,
    private readonly computer: Computer,
    private readonly opener: Opener,
  ) {}

  refresh(): void {
    const { drives } = this.computer;
    if (this.drawn === JSON.stringify(drives)) return;
    this.drawn = JSON.stringify(drives);
    const hint = "What SAVE writes is kept in this browser. Drop a disk or tape on the page to put it in.";
    const hadFocus = this.body.contains(document.activeElement);
    this.body.replaceChildren(...drives.map((drive) => this.rowOf(drive)), element("p", { class: "hint" }, hint));
    if (hadFocus) this.body.querySelector("button")?.focus();
  }

  private rowOf({ name, path, filled, rewinds }: Drive): HTMLElement {
    const slot = this.computer.machine.slots.find((each) => each.name === name);
    const act = (label: string, action: () => unknown) => button(label, action, { "aria-label": `${label} ${name}` });
    const run = async () => (await this.opener.offerPrograms(name, path)) || notify(`${path} holds no program to run.`);
    return element(
      "div",
      { class: "row" },
      element("strong", {}, name),
      element("span", { class: "name" }, filled ? path : "empty"),
      filled && slot?.extension !== "" && act("Run…", run),
      filled && rewinds && act("Rewind", () => this.client.request("rewind", { slot: name })),
      filled && act("Download", () => downloadMedium(this.client, name, path)),
      slot && act("Change…", () => this.change(slot, filled ? path : undefined)),
    );
  }

  private async change(slot: Slot, present?: string): Promise<void> {
    const { computer } = this;
    const kind = kindOf(slot.name);
    const isIn = (name: string) => computer.drives.some(({ path }) => path === name);
    const kept = (await computer.shelf.all()).filter(
      (each) => each.family === computer.machine.family && each.kind === kind && !isIn(each.name),
    );
    const remove = async (name: string) => {
      if (
        !(await confirm(
          `Delete a ${kind}`,
          `${name} and all that is on it will be gone from this browser.`,
          "Delete it",
        ))
      )
        return;
      await computer.insert(slot.name);
      await computer.shelf.remove(name);
    };
    const action = await choose(`Change the ${slot.name}`, `A ${kind} that comes out is kept, and is offered here.`, [
      ...kept.map(({ name }) => ({ label: name, value: () => computer.insert(slot.name, name) })),
      { label: `A blank ${kind}`, value: () => computer.insertBlank(slot) },
      ...(present === undefined
        ? []
        : [
            { label: "Eject", value: () => computer.insert(slot.name) },
            { label: `Delete ${present}…`, value: () => remove(present) },
          ]),
    ]);
    await action?.();
  }
}
