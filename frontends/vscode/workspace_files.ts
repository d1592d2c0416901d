import { FileSystemError, FileType, type Uri, window, workspace } from "vscode";
import type { Client } from "../wasm/client";
import { addRoms, bestOf, limits, unpack } from "../wasm/files";
import { fileOf, imageOf } from "../wasm/image";
import { type Bytes, messageOf } from "../wasm/protocol";
import { pathOf, uriOf } from "./paths";

/** Hands the module the files that a launch needs, through VS Code's file system, and writes back what it changes. */
export class WorkspaceFiles {
  /** What relative paths count from. */
  folder?: Uri;
  /** By path: when the file was last changed, as far as we know; or that it came out of an archive. */
  private readonly known = new Map<string, number | undefined | "packed">();
  private readonly movedTo = new Map<string, Uri>();
  private writing = Promise.resolve();
  private romsFrom = "";

  constructor(private readonly client: Client) {
    client.on("written", ({ path }, image) => {
      const fail = (error: unknown) => void window.showErrorMessage(`${path} has not been saved: ${messageOf(error)}`);
      this.writing = this.writing.then(() => this.write(path, fileOf(image))).catch(fail);
    });
  }

  /** So that the next launch reads them afresh. */
  async forgetAll(): Promise<void> {
    await this.writing;
    for (const path of this.known.keys()) this.client.tell("forget", { path });
    this.known.clear();
    this.movedTo.clear();
  }

  has(path: string): boolean {
    return this.known.has(path);
  }

  /** A medium that does not exist is blank, and is created when it is first written to. */
  async handIn(path: string, isMedium: boolean): Promise<void> {
    const uri = uriOf(path, this.folder);
    const changedAt = await changeTimeOf(uri);
    // An editor may have a newer text, or one that is in no file yet.
    const open = workspace.textDocuments.find((each) => pathOf(each.uri) === path && (each.isDirty || each.isUntitled));
    if (changedAt === undefined && !open && !isMedium) throw new Error(`cannot read ${path}: there is no such file`);
    const bytes = open
      ? new TextEncoder().encode(open.getText())
      : changedAt === undefined
        ? new Uint8Array()
        : await read(uri);
    const members = unpack({ name: path, bytes });
    const best = members && members.length !== 1 ? await bestOf(this.client, members) : members;
    if (best && best.length !== 1)
      throw new Error(
        `${path} holds ${best.length === 0 ? "no file that is of use here" : "several files; unpack the one that you mean"}`,
      );
    this.known.set(path, members ? "packed" : changedAt);
    await this.client.request("put", { path }, imageOf(best?.[0]?.bytes ?? bytes));
  }

  /** From the folder or zip that the settings name. */
  async handInRoms(): Promise<void> {
    const setting = workspace.getConfiguration("polybasic").get("roms", "");
    if (setting === "" || setting === this.romsFrom) return;
    const place = uriOf(setting, workspace.workspaceFolders?.[0]?.uri ?? this.folder);
    const isFolder = ((await workspace.fs.stat(place)).type & FileType.Directory) !== 0;
    const names = isFolder
      ? (await workspace.fs.readDirectory(place)).filter(([, type]) => type & FileType.File)
      : undefined;
    for (const uri of names?.map(([name]) => uriOf(`./${name}`, place)) ?? [place]) {
      if ((await workspace.fs.stat(uri)).size > 16 * limits.romBytes) continue;
      const file = { name: uri.path, bytes: await read(uri) };
      await addRoms(this.client, unpack(file) ?? [file]);
    }
    this.romsFrom = setting;
  }

  private async write(path: string, bytes: Bytes): Promise<void> {
    const known = this.known.get(path);
    if (known === "packed") throw new Error("a zip or gzip file is only read");
    let uri = this.movedTo.get(path) ?? uriOf(path, this.folder);
    if (this.known.has(path) && (await changeTimeOf(uri)) !== known) {
      const original = uri;
      for (let count = 1; uri === original || (await changeTimeOf(uri)) !== undefined; count++)
        uri = original.with({ path: original.path.replace(/(\.[^./]*)?$/, `-polybasic${count > 1 ? count : ""}$1`) });
      this.movedTo.set(path, uri);
      void window.showWarningMessage(
        `${path} has been changed by another program; the machine's is kept in ${pathOf(uri)}.`,
      );
    }
    await workspace.fs.writeFile(uri, bytes);
    if (this.known.has(path)) this.known.set(path, await changeTimeOf(uri));
  }
}

async function read(uri: Uri): Promise<Bytes> {
  return (await workspace.fs.readFile(uri)) as Bytes;
}

/** Nothing if there is no such file. */
async function changeTimeOf(uri: Uri): Promise<number | undefined> {
  try {
    return uri.scheme === "untitled" ? undefined : (await workspace.fs.stat(uri)).mtime;
  } catch (error) {
    if (error instanceof FileSystemError && error.code === "FileNotFound") return undefined;
    throw error;
  }
}
