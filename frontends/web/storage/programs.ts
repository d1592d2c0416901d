import { keysStartingWith, prefix, read, write } from "./preferences";

export interface Program {
  id: string;
  name: string;
  machine: string;
  text: string;
  /** The rows that have one, from 1. */
  breakpoints: number[];
  /** When it was last stored; 0 if never. It tells whether another tab has stored it since. */
  storedAt: number;
  /** One that came in a link has a set of disks and tapes of its own, which keeps it off the visitor's. Else empty. */
  mediaSet: string;
}

const start = "program.";

export function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

export function newProgram(name: string, machine: string, text: string, mediaSet = ""): Program {
  return { id: newId(), name, machine, text, breakpoints: [], storedAt: 0, mediaSet };
}

export function storedProgram(id: string): Program | undefined {
  const program = read<Program>("localStorage", start + id);
  return typeof program?.text === "string" ? program : undefined;
}

/** The latest first. */
export function storedPrograms(): Program[] {
  const programs = keysStartingWith(start).flatMap((key) => storedProgram(key.slice(start.length)) ?? []);
  return programs.sort((first, second) => second.storedAt - first.storedAt);
}

/** Whether another tab has stored other text in its place. */
export function isOvertaken(program: Program): boolean {
  const stored = storedProgram(program.id);
  return stored !== undefined && stored.storedAt !== program.storedAt && stored.text !== program.text;
}

export function storeProgram(program: Program): boolean {
  const storedAt = Math.max(Date.now(), program.storedAt + 1);
  const isStored = write("localStorage", start + program.id, { ...program, storedAt });
  if (isStored) program.storedAt = storedAt;
  return isStored;
}

export function deleteProgram(id: string): void {
  localStorage.removeItem(prefix + start + id);
}
