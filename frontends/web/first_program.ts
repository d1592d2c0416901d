// Which program a visit opens with.

import type { Computer } from "./computer";
import { parseLink } from "./link";
import { read } from "./storage/preferences";
import { newId, newProgram, type Program, storedPrograms } from "./storage/programs";
import type { Start } from "./workspace";

const firstMachine = "cpc6128";
const firstExample = "rosette";

export interface Opening {
  program: Program;
  start: Start;
  /** The address holds its text. */
  isLink?: boolean;
}

export interface FirstProgram extends Opening {
  isFromAddress?: boolean;
  /** Why the link in the address was not opened. */
  problem?: unknown;
}

/** Nothing if the address holds no link. Throws if it cannot be read. */
export function linkedProgram(computer: Computer, usualMachine = firstMachine): Opening | undefined {
  const link = parseLink(location.hash);
  if (!link) return undefined;
  const { name = "link", text = "" } = link;
  const isLink = link.text !== undefined;
  const machine = computer.machineNamed(link.machine ?? usualMachine).id;
  const program = newProgram(isLink ? name.slice(0, 80) : "untitled", machine, text);
  // After a reload, its disks are those that it had.
  const before = read<Program>("sessionStorage", "program");
  if (isLink) program.mediaSet = (before?.text === text && before.mediaSet) || newId();
  return { program, start: text.trim() === "" ? "no" : "running", isLink };
}

/** A link's; else the one that this tab had before it was reloaded; else the last that was changed; else an example. */
export function firstProgram(computer: Computer): FirstProgram {
  const last = read<Program>("sessionStorage", "program") ?? storedPrograms()[0];
  let problem: unknown;
  try {
    const linked = linkedProgram(computer, last?.machine);
    if (linked) return { ...linked, isFromAddress: true };
  } catch (error) {
    problem = error;
  }
  if (last && computer.machines.some(({ id }) => id === last.machine)) return { program: last, start: "no", problem };
  const text = computer.examples.find(({ name }) => name === firstExample)?.text ?? "";
  return { program: newProgram(firstExample, firstMachine, text), start: "running", problem };
}
