import type { Client } from "../wasm/client";
import { addRoms, type AddedRom, type NamedFile } from "../wasm/files";
import { imageOfText } from "../wasm/image";
import type { Drive, Engine, Example, Machine, Media, Setup, Slot } from "../wasm/protocol";
import { change } from "./storage/database";
import { MediaShelf } from "./storage/media_shelf";
import { recall, remember, warnNotKept } from "./storage/preferences";

/** The machine in use, with its engine and its media, and the machines that there are to choose from. */
export class Computer {
  readonly shelf: MediaShelf;
  machines: Machine[] = [];
  examples: Example[] = [];
  setup: Setup = { machine: "" };
  /** Called when `setup` or `machines` has changed. */
  changed?: () => void;
  private media: Media = {};
  private told: Drive[] = [];
  /** Empty for the user's own disks and tapes; see `Program`. */
  mediaSet = "";

  constructor(private readonly client: Client) {
    this.shelf = new MediaShelf(client);
    client.on("media", ({ slots }) => (this.told = slots));
    this.shelf.renamed = () => this.rememberMedia();
  }

  async start(roms: NamedFile[]): Promise<void> {
    await Promise.all([addRoms(this.client, roms), this.readCatalogue()]);
  }

  get machine(): Machine {
    return this.machineNamed(this.setup.machine);
  }

  /** Each `path` is the name that the medium has on the shelf. */
  get drives(): Drive[] {
    return this.told.map((drive) => ({ ...drive, path: this.shelf.nameOf(drive.path) }));
  }

  machineNamed(id: string): Machine {
    const found = this.machines.find((machine) => machine.id === id);
    if (!found)
      throw new Error(`There is no machine "${id}". There are: ${this.machines.map((each) => each.id).join(", ")}.`);
    return found;
  }

  /** Switches it on with the engine that the user prefers, unless it is on already and runs BASIC. */
  async need(id: string, mediaSet = ""): Promise<void> {
    if (id === this.setup.machine && mediaSet === this.mediaSet && !this.setup.cartridge) return;
    const wanted = recall<{ engine: Engine; fixBugs: boolean }>("engine");
    const engine = wanted?.engine === "rom" && this.machineNamed(id).hasRoms ? "rom" : "native";
    await this.switchOn({ machine: id, engine, fixBugs: engine === "native" && wanted?.fixBugs }, mediaSet);
  }

  preferEngine(engine: Engine, fixBugs: boolean): void {
    remember("engine", { engine, fixBugs });
  }

  /** If it fails, the machine in use stays on. */
  async switchOn(setup: Setup, mediaSet = this.mediaSet): Promise<void> {
    const machine = this.machineNamed(setup.machine);
    const shelf = await this.shelf.all();
    const remembered = recall<Media>(`media.${mediaSet}.${machine.id}`);
    const media: Media = {};
    const spareMedia: Media = {};
    for (const slot of machine.slots) {
      const own = slot.startsBlank
        ? blankName(`${mediaSet && `link-${mediaSet.slice(0, 4)}-`}${machine.id}`, slot)
        : "";
      const name = remembered?.[slot.name] ?? own;
      if (name) this.shelf.handIn((media[slot.name] = name), machine, slot.name, shelf);
      if (setup.from) spareMedia[slot.name] = this.shelf.reserve(blankName("state", slot), machine, slot.name, shelf);
    }
    const { engine, fixBugs, ...reply } = await this.client.request("switchOn", { ...setup, media, spareMedia });
    this.setup = { machine: machine.id, engine, fixBugs, cartridge: setup.cartridge };
    this.media = { ...remembered, ...reply.media };
    this.mediaSet = mediaSet;
    this.rememberMedia();
    this.changed?.();
  }

  /** Takes a medium from the shelf. No name ejects. */
  async insert(slot: string, name = ""): Promise<void> {
    if (name) this.shelf.handIn(name, this.machine, slot, await this.shelf.all());
    await this.client.request("insert", { slot, path: name });
    this.media[slot] = name;
    this.rememberMedia();
  }

  async insertBlank(slot: Slot): Promise<void> {
    await this.insert(
      slot.name,
      await this.shelf.add(blankName("new", slot), this.machine, slot.name, imageOfText("")),
    );
  }

  /** Gives those of the files that are known ROMs. */
  async addRoms(files: NamedFile[]): Promise<AddedRom[]> {
    const added = await addRoms(this.client, files);
    if (added.length === 0) return added;
    const keep = (store: IDBObjectStore) => added.forEach(({ sha1, bytes }) => store.put({ name: sha1, bytes }));
    await change("roms", keep).catch(() => warnNotKept("a ROM"));
    await this.readCatalogue();
    return added;
  }

  private async readCatalogue(): Promise<void> {
    ({ machines: this.machines, examples: this.examples } = await this.client.request("catalogue", {}));
    if (this.setup.machine) this.changed?.();
  }

  private rememberMedia(): void {
    const names = Object.entries(this.media).map(([slot, path]) => [slot, this.shelf.nameOf(path)]);
    remember(`media.${this.mediaSet}.${this.setup.machine}`, Object.fromEntries(names));
  }
}

function blankName(owner: string, slot: Slot): string {
  return `${owner}-${slot.name}${slot.extension && "."}${slot.extension}`;
}
