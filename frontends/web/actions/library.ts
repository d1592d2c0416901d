// The dialogs that list the examples and the user's own programs.

import type { Example } from "../../wasm/protocol";
import type { Computer } from "../computer";
import { choiceButton, confirm, showDialog } from "../dialogs";
import { button, element, onPress } from "../dom";
import type { Editor } from "../editor/editor";
import type { Screen } from "../screen/screen";
import { deleteProgram, newProgram, type Program, storedProgram, storedPrograms } from "../storage/programs";
import type { Workspace } from "../workspace";

export function offerExamples(computer: Computer, workspace: Workspace, screen: Screen, compare: () => unknown): void {
  const open = async ({ machine, name, text }: Example) => {
    const current = computer.machine;
    const wanted = computer.machineNamed(machine || current.id);
    screen.focus();
    await workspace.open(newProgram(name, wanted.family === current.family ? current.id : wanted.id, text), "running");
    if (!machine) await compare();
  };
  onPress("examples", () => {
    const leaders = computer.machines.filter(({ leadsFamily }) => leadsFamily);
    const isCurrent = ({ family }: { family: string }) => Number(family === computer.machine.family);
    leaders.sort((first, second) => isCurrent(second) - isCurrent(first));
    const sections = [...leaders, { id: "", name: "Dialects side by side" }].flatMap(({ id, name }) => {
      const buttons = computer.examples
        .filter(({ machine }) => machine === id)
        .map((example) =>
          choiceButton({ label: example.name, detail: example.description }, () => (dialog.close(), open(example))),
        );
      return [element("h3", {}, name), element("div", { class: "choices cards" }, ...buttons)];
    });
    const dialog = showDialog("Examples", "wide", ...sections);
  });
}

export function offerPrograms(computer: Computer, workspace: Workspace, editor: Editor): void {
  const open = async (program: Program) => {
    await workspace.open(storedProgram(program.id) ?? program, "no");
    editor.view.focus();
  };
  const blank = () => newProgram("untitled", computer.setup.machine, "");
  onPress("new", () => open(blank()));
  onPress("programs", () => {
    const rowOf = (program: Program) => {
      const machine = computer.machines.find(({ id }) => id === program.machine)?.name ?? program.machine;
      const when = new Date(program.storedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      const remove = async () => {
        if (!(await confirm("Delete a program", `"${program.name}" will be gone from this browser.`, "Delete it")))
          return;
        deleteProgram(program.id);
        row.remove();
        if (program.id === workspace.program.id) await workspace.open(blank(), "no");
      };
      const row = element(
        "div",
        { class: "row" },
        choiceButton({ label: program.name, detail: `${machine} · ${when}` }, () => (dialog.close(), open(program))),
        button("Delete", remove, { class: "quiet", "aria-label": `Delete ${program.name}` }),
      );
      return row;
    };
    const rows = storedPrograms().map(rowOf);
    const words = `${rows.length === 0 ? "There are none yet. " : ""}Whatever you write or change is kept here, in this browser, as you type.`;
    const dialog = showDialog(
      "My programs",
      "",
      element("p", {}, words),
      element("div", { class: "choices" }, ...rows),
    );
  });
}
