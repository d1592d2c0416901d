import type { Client } from "../../wasm/client";
import { type AddedRom, bestOf, type NamedFile, unpack } from "../../wasm/files";
import { imageOf } from "../../wasm/image";
import type { Computer } from "../computer";
import { choose, notify } from "../dialogs";
import { linkedProgram } from "../first_program";
import type { Screen } from "../screen/screen";
import { ownName, stemOf } from "../storage/names";
import { newProgram } from "../storage/programs";
import type { Workspace } from "../workspace";

/** Opens links and files, and starts what is in them. */
export class Opener {
  /** The last program that was started from a medium, and the workspace's count of openings then. */
  private fromMedium?: { slot: string; name: string; opened: number };

  constructor(
    private readonly client: Client,
    private readonly computer: Computer,
    private readonly workspace: Workspace,
    private readonly screen: Screen,
  ) {}

  /** The one in the address, if there is one. */
  async openLink(): Promise<void> {
    const linked = linkedProgram(this.computer, this.computer.setup.machine);
    if (!linked) return;
    await this.workspace.open(linked.program, linked.start, linked.isLink);
    this.screen.focus();
  }

  /** ROMs are added. Of the rest, and of what is in archives, the likeliest is opened, or the user is asked. */
  async openFiles(files: NamedFile[]): Promise<void> {
    const [first] = files;
    if (!first) return;
    const members = files.flatMap((file) => unpack(file) ?? file);
    const roms = await this.computer.addRoms(members);
    if (roms.length > 0) return this.useRoms(roms, members.length === 1);
    const best = members.length === 1 ? members : await bestOf(this.client, members);
    const whole = files.length === 1 ? first.name : "What was chosen";
    if (best.length === 0)
      throw new Error(`${whole} holds no listing, program, disk, tape, state or ROM that polybasic knows.`);
    const choices = best.map((file) => ({ label: file.name, value: file }));
    const chosen =
      best.length === 1 ? best[0] : await choose("Choose a file", `${whole} holds several files.`, choices);
    if (chosen) await this.openFile({ ...chosen, name: ownName(chosen.name) });
  }

  /** It becomes a disk, unless it holds ROMs and no listing. */
  async openFolder(name: string, files: NamedFile[]): Promise<void> {
    if (!files.some((file) => /\.bas$/i.test(file.name))) {
      const roms = await this.computer.addRoms(files.flatMap((file) => unpack(file) ?? file));
      if (roms.length > 0) return this.useRoms(roms, false);
    }
    const { machine, shelf } = this.computer;
    const slot = machine.slots.find((each) => each.name === "disk");
    if (!slot) throw new Error(`${name} is a folder, and the ${machine.name} has no disk that it could be.`);
    const own = files.filter((file) => !file.name.includes("/") && !file.name.startsWith("."));
    const paths = Object.fromEntries(own.map((file) => [file.name, `folder/${file.name}`]));
    for (const file of own) await this.client.request("put", { path: `folder/${file.name}` }, imageOf(file.bytes));
    const path = shelf.reserve(name + (slot.extension && `.${slot.extension}`), machine, slot.name, await shelf.all());
    await this.client.request("makeMedium", { slot: slot.name, path, name, files: paths });
    for (const each of Object.values(paths)) this.client.tell("forget", { path: each });
    await this.insert(slot.name, path);
  }

  async runFromMedium(slot: string, name: string): Promise<void> {
    this.screen.focus();
    this.client.tell("reset", {});
    await this.workspace.openFromMachine(stemOf(name).trim(), () =>
      this.client.request("runFromMedium", { slot, name }),
    );
    this.fromMedium = { slot, name, opened: this.workspace.openings };
  }

  /** From its medium, if it came from one and has not been edited. */
  async runAgain(): Promise<void> {
    const { fromMedium, workspace } = this;
    const isEdited = workspace.program.storedAt > 0;
    await (fromMedium && fromMedium.opened === workspace.openings && !isEdited
      ? this.runFromMedium(fromMedium.slot, fromMedium.name)
      : workspace.load("running"));
  }

  /** Returns false if it has none. */
  async offerPrograms(slot: string, mediumName: string): Promise<boolean> {
    const { names } = await this.client.request("programs", { slot });
    const choices = names.map((name) => ({ label: name || "(no name)", value: name }));
    const question = `Which program of ${mediumName} is to be run? The likeliest is first.`;
    const name = names.length <= 1 ? names[0] : await choose("Run a program", question, choices);
    if (name !== undefined) await this.runFromMedium(slot, name);
    return names.length > 0;
  }

  private async useRoms(roms: AddedRom[], cameAlone: boolean): Promise<void> {
    const { computer } = this;
    const cartridge = cameAlone ? roms[0]?.cartridge : undefined;
    if (cartridge) return this.insertCartridge(cartridge.machine, cartridge.title);
    const ready = computer.machines.filter(({ hasRoms }) => hasRoms).map(({ name }) => name);
    const outcome =
      ready.length > 0
        ? `The original firmware can now run on: ${ready.join(", ")}.`
        : "No machine has all that it needs yet.";
    notify(
      `${roms.length === 1 ? "One ROM has" : `${roms.length} ROMs have`} been added, in this browser only. ${outcome}`,
    );
    computer.preferEngine("rom", false);
    if (computer.machine.hasRoms && computer.setup.engine !== "rom")
      await this.workspace.moveTo({ machine: computer.machine.id, engine: "rom" });
  }

  private async openFile({ name, bytes }: NamedFile): Promise<void> {
    const { client, computer, workspace } = this;
    // The blank keeps it apart from a medium of the same name, and does not show in a message.
    const path = ` ${name}`;
    const image = imageOf(bytes);
    await client.request("put", { path }, image);
    const { kind, machine, slot = "" } = await client.request("identify", { path, machine: computer.setup.machine });
    if (kind === "cartridge") return this.insertCartridge(machine, path);
    try {
      if (kind === "program") return await this.openProgram(name, path, machine);
      if (kind === "state") {
        await computer.switchOn({ machine, from: path, cartridge: this.cartridgeFor(machine) }, "");
        this.screen.focus();
        return await workspace.openFromMachine(stemOf(name));
      }
      if (machine !== computer.setup.machine) await workspace.open(newProgram("untitled", machine, ""), "no");
      await this.insert(slot, await computer.shelf.add(name, computer.machine, slot, image));
    } finally {
      client.tell("forget", { path });
    }
  }

  private async insertCartridge(machine: string, cartridge: string): Promise<void> {
    await this.computer.switchOn({ machine, cartridge }, "");
    this.screen.focus();
    await this.workspace.openFromMachine("untitled");
  }

  /** A state does not hold its cartridge, so one that is in stays in. */
  private cartridgeFor(machine: string): string | undefined {
    return machine === this.computer.setup.machine ? this.computer.setup.cartridge : undefined;
  }

  private async openProgram(name: string, path: string, machine: string): Promise<void> {
    const { text, warnings, isTokenised } = await this.client.request("readProgram", { path, name, machine });
    const [warning] = warnings;
    if (warning) notify(warnings.length > 1 ? `${warning} (and ${warnings.length - 1} more)` : warning);
    this.screen.focus();
    await this.workspace.open(newProgram(stemOf(name), machine, text), isTokenised ? { tokenised: path } : "running");
  }

  private async insert(slot: string, name: string): Promise<void> {
    await this.computer.insert(slot, name);
    if (!(await this.offerPrograms(slot, name)))
      notify(`The ${slot} is now ${name}. Load from it at the machine's prompt.`);
  }
}
