// The two ways in which files come: the Open button, and dropping them anywhere on the page.

import { limits, type NamedFile } from "../../wasm/files";
import { byId, onPress } from "../dom";
import type { Opener } from "./opener";

/** A card of the LM80C is the largest that there is need of, and all of a file has to fit in memory here. */
const mostBytes = 2 * limits.unpackedBytes;

async function contentsOf(files: [name: string, file: File][]): Promise<NamedFile[]> {
  if (files.length > limits.members) throw new Error(`There are more than ${limits.members} files.`);
  if (files.reduce((sum, [, file]) => sum + file.size, 0) > mostBytes)
    throw new Error(`${files.length === 1 ? files[0]?.[0] : "That"} is too large: the limit is ${mostBytes} bytes.`);
  return Promise.all(files.map(async ([name, file]) => ({ name, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

async function collect(folder: FileSystemDirectoryEntry, prefix: string, found: [string, File][]): Promise<void> {
  const reader = folder.createReader();
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries; found.length <= limits.members && (entries = await next()).length > 0;) {
    for (const entry of entries) {
      if (entry.isDirectory) await collect(entry as FileSystemDirectoryEntry, `${prefix}${entry.name}/`, found);
      else
        found.push([
          prefix + entry.name,
          await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
        ]);
    }
  }
}

export function takeFiles(opener: Opener): void {
  const openFiles = async (files: File[]) => opener.openFiles(await contentsOf(files.map((file) => [file.name, file])));
  const openFolder = async (folder: FileSystemDirectoryEntry) => {
    const found: [string, File][] = [];
    await collect(folder, "", found);
    await opener.openFolder(folder.name, await contentsOf(found));
  };

  const chooser = byId<HTMLInputElement>("file");
  onPress("open", () => chooser.click());
  chooser.addEventListener("change", () => {
    void openFiles([...(chooser.files ?? [])]);
    // The same file may be chosen again.
    chooser.value = "";
  });

  const showTarget = (isShown: boolean) => document.body.classList.toggle("dropping", isShown);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget === null && showTarget(false));
  addEventListener("drop", (event) => {
    showTarget(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const entry = event.dataTransfer.items[0]?.webkitGetAsEntry();
    void (entry?.isDirectory
      ? openFolder(entry as FileSystemDirectoryEntry)
      : openFiles([...event.dataTransfer.files]));
  });
}
