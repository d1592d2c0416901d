// Small things are kept in the browser's Web Storage, whose writes are whole by the time that a page is closed.

import { notify } from "../dialogs";

type Place = "localStorage" | "sessionStorage";
export const prefix = "polybasic.";

/** Nothing if it is absent or damaged, or the browser allows no storage. */
export function read<Value>(place: Place, key: string): Value | undefined {
  try {
    return (JSON.parse(window[place].getItem(prefix + key) ?? "null") as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function write(place: Place, key: string, value: unknown): boolean {
  try {
    window[place].setItem(prefix + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function keysStartingWith(start: string): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(prefix + start) ? key.slice(prefix.length) : []));
  } catch {
    return [];
  }
}

/** This tab's own value; in a new tab, the last that any has had. */
export function recall<Value>(key: string): Value | undefined {
  return read("sessionStorage", key) ?? read("localStorage", key);
}

export function remember(key: string, value: unknown): void {
  write("sessionStorage", key, value);
  write("localStorage", key, value);
}

export function warnNotKept(what: string): void {
  notify(`This browser cannot keep ${what}: its storage is full or turned off. Download it before you leave.`, {
    isError: true,
  });
}
