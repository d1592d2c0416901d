import type { Client } from "../wasm/client";
import type { Computer } from "./computer";
import { notify } from "./dialogs";
import { byId, element, toggle } from "./dom";
import { keyModeChooser } from "./screen/keyboard";
import { Loudspeaker } from "./screen/loudspeaker";
import type { Screen } from "./screen/screen";
import { recall, remember } from "./storage/preferences";
import type { Workspace } from "./workspace";

export interface MachineBarActions {
  askForRoms(): void;
  port(from: string, to: string): unknown;
}

/** The lists that choose the machine and its engine. */
export function addMachineChoosers(computer: Computer, workspace: Workspace, actions: MachineBarActions): void {
  const machines = byId<HTMLSelectElement>("machine");
  const engines = byId<HTMLSelectElement>("engine");
  const draw = () => {
    const { machine, setup } = computer;
    const groups = computer.machines
      .filter(({ leadsFamily }) => leadsFamily)
      .map(({ family, dialect }) => {
        const members = computer.machines.filter((member) => member.family === family);
        return element(
          "optgroup",
          { label: dialect.replace(/ [\d.]+$/, "") },
          ...members.map(({ id, name }) => new Option(name, id)),
        );
      });
    machines.replaceChildren(...groups);
    machines.value = machine.id;
    const cartridges = new Set([...machine.cartridges, ...(setup.cartridge ? [setup.cartridge] : [])]);
    engines.replaceChildren(
      new Option("Native engine", "native"),
      new Option("Native, bugs fixed", "fixed"),
      new Option(machine.hasRoms ? "Original ROMs" : "Original ROMs…", "rom"),
      ...[...cartridges].map((title) => new Option(`Cartridge ${title}`, `cartridge ${title}`)),
    );
    engines.value = setup.cartridge ? `cartridge ${setup.cartridge}` : setup.fixBugs ? "fixed" : (setup.engine ?? "");
  };
  computer.changed = draw;
  draw();

  const chooseMachine = async (id: string) => {
    const from = computer.machine;
    await workspace.moveTo(id);
    if (from.family === computer.machine.family || workspace.program.text.trim() === "") return;
    const action = { label: "Port it", run: () => actions.port(from.id, id) };
    notify(`This machine speaks ${computer.machine.dialect}. The program is as it was.`, { action });
  };
  const chooseEngine = async (choice: string) => {
    const { id: machine, hasRoms } = computer.machine;
    if (choice === "rom" && !hasRoms) return actions.askForRoms();
    if (choice.startsWith("cartridge "))
      return workspace.moveTo({ machine, cartridge: choice.slice("cartridge ".length) });
    const engine = choice === "rom" ? "rom" : "native";
    computer.preferEngine(engine, choice === "fixed");
    await workspace.moveTo({ machine, engine, fixBugs: choice === "fixed" });
  };
  machines.addEventListener("change", () => void chooseMachine(machines.value).finally(draw));
  engines.addEventListener("change", () => void chooseEngine(engines.value).finally(draw));
}

/** The switches below the picture: pace, sound and keys. */
export function addMachineSwitches(client: Client, screen: Screen): void {
  let flatOut = false;
  let wantsSound = true;
  const tellPace = () => client.tell("pace", { speed: 1, flatOut, isHeard: wantsSound && loudspeaker.isReady });
  const loudspeaker = new Loudspeaker(client, tellPace);
  toggle("flat-out", false, (isOn) => ((flatOut = isOn), tellPace()));
  toggle("sound", recall("sound") ?? true, (isOn) => {
    remember("sound", (wantsSound = isOn));
    tellPace();
  });
  toggle("show-keys", matchMedia("(pointer: coarse)").matches, (isOn) => (byId("keys").hidden = !isOn));
  byId("engine").before(keyModeChooser(screen.keyboard));
}
