// Disks, tapes and ROMs are kept in the browser's IndexedDB.

import type { Bytes } from "../../wasm/protocol";

export interface StoredMedium {
  name: string;
  family: string;
  /** "disk" or "tape". */
  kind: string;
  /** Grows with every write, and tells whether another tab has written since. */
  revision: number;
  image: Bytes;
}

export interface StoredRom {
  /** Its SHA-1. */
  name: string;
  bytes: Bytes;
}

interface Stores {
  media: StoredMedium;
  roms: StoredRom;
}

let opened: Promise<IDBDatabase> | undefined;

export function resultOf<Result>(request: IDBRequest): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result as Result);
    request.onerror = () => reject(request.error ?? new Error("the browser's storage has failed"));
  });
}

function open(): Promise<IDBDatabase> {
  const request = indexedDB.open("polybasic", 1);
  request.onupgradeneeded = () => {
    for (const name of ["media", "roms"]) request.result.createObjectStore(name, { keyPath: "name" });
  };
  return resultOf(request);
}

/** The action is all or nothing, and no other tab comes between its steps. */
export async function change<Result>(
  name: keyof Stores,
  action: (store: IDBObjectStore) => Result,
): Promise<Awaited<Result>> {
  const transaction = (await (opened ??= open())).transaction(name, "readwrite");
  const done = new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
  const [result] = await Promise.all([action(transaction.objectStore(name)), done]);
  return result;
}

/** Where the browser allows no storage, there is nothing in it. */
export function allIn<Name extends keyof Stores>(name: Name): Promise<Stores[Name][]> {
  return change(name, (store) => resultOf<Stores[Name][]>(store.getAll())).catch(() => []);
}
