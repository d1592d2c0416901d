import type { Client } from "../../wasm/client";
import { imageOfText } from "../../wasm/image";
import type { Bytes, Machine } from "../../wasm/protocol";
import { notify } from "../dialogs";
import { allIn, change, resultOf, type StoredMedium } from "./database";
import { freeName } from "./names";
import { warnNotKept } from "./preferences";

export function kindOf(slot: string): string {
  return slot.startsWith("tape") ? "tape" : "disk";
}

/** The disks and tapes that the browser keeps. The module knows each by the name that it had when it was handed in. */
export class MediaShelf {
  /** By that name: where its changes go, and the revision that they are changes of. */
  private readonly handedIn = new Map<string, Omit<StoredMedium, "image">>();
  private writing = Promise.resolve();
  /** Called when a medium has got another name. */
  renamed?: () => void;

  constructor(private readonly client: Client) {
    client.on("written", ({ path }, image) => void this.store(path, image));
  }

  async all(): Promise<StoredMedium[]> {
    await this.writing;
    return allIn("media");
  }

  nameOf(path: string): string {
    return this.handedIn.get(path)?.name ?? path;
  }

  /** One that is not on the shelf is blank, and comes onto it when it is first written to. */
  handIn(name: string, machine: Machine, slot: string, shelf: StoredMedium[]): void {
    const stored = shelf.find((medium) => medium.name === name);
    const revision = stored?.revision ?? 0;
    const known = this.handedIn.get(name);
    // The module's copy may have changes that are still on their way here.
    if (known?.name === name && known.revision >= revision && (stored || known.revision === 0)) return;
    this.handedIn.set(name, { name, family: machine.family, kind: kindOf(slot), revision });
    void this.client.request("put", { path: name }, stored?.image ?? imageOfText(""));
  }

  /** The name for a new medium, which the module may then write. */
  reserve(wanted: string, machine: Machine, slot: string, shelf: StoredMedium[]): string {
    const name = freeName(wanted, [...shelf.map((medium) => medium.name), ...this.handedIn.keys()]);
    this.handedIn.set(name, { name, family: machine.family, kind: kindOf(slot), revision: 0 });
    return name;
  }

  /** Gives its name. A file that is on the shelf already, unchanged, is not put there again. */
  async add(wanted: string, machine: Machine, slot: string, image: Bytes): Promise<string> {
    const shelf = await this.all();
    const isSame = (other: Bytes) => other.length === image.length && other.every((byte, at) => byte === image[at]);
    if (shelf.some((medium) => medium.name === wanted && isSame(medium.image))) return wanted;
    const name = this.reserve(wanted, machine, slot, shelf);
    await this.client.request("put", { path: name }, image);
    await this.store(name, image);
    return name;
  }

  async remove(name: string): Promise<void> {
    await change("media", (store) => store.delete(name));
    this.handedIn.delete(name);
    this.client.tell("forget", { path: name });
  }

  private store(path: string, image: Bytes): Promise<void> {
    return (this.writing = this.writing.then(() => this.write(path, image)).catch(() => warnNotKept(path)));
  }

  private async write(path: string, image: Bytes): Promise<void> {
    const known = this.handedIn.get(path);
    if (!known) return;
    const written = await change("media", async (store) => {
      const stored = await resultOf<StoredMedium | undefined>(store.get(known.name));
      const isOvertaken = stored !== undefined && stored.revision !== known.revision;
      const name = isOvertaken ? freeName(known.name, await resultOf(store.getAllKeys())) : known.name;
      const next = { ...known, name, revision: known.revision + 1 };
      store.put({ ...next, image });
      return next;
    });
    this.handedIn.set(path, written);
    if (written.name === known.name) return;
    notify(`Another tab has written to ${known.name}, so this tab's ${known.kind} is kept as ${written.name}.`);
    this.renamed?.();
  }
}
