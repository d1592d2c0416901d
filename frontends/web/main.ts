// Shows the machine, and then adds the rest of the page.

import { Client } from "../wasm/client";
import { type FromCore, messageOf } from "../wasm/protocol";
import { Computer } from "./computer";
import { notify, showError } from "./dialogs";
import { byId } from "./dom";
import { firstProgram } from "./first_program";
import { OnScreenKeys } from "./screen/on_screen_keys";
import { Screen } from "./screen/screen";
import { allIn } from "./storage/database";

function connectTo(worker: Worker): Client {
  worker.onerror = () => showFailure("its worker could not be loaded");
  const client = new Client((message) => worker.postMessage(message));
  worker.onmessage = ({ data }: MessageEvent<FromCore>) => client.receive(data);
  client.on("crash", ({ text }) => showFailure(text));
  client.on("notice", ({ text }) => notify(text));
  return client;
}

function showFailure(error: unknown): void {
  const action = { label: "Reload", run: () => location.reload() };
  notify(`polybasic cannot run: ${messageOf(error)}. Your programs and disks are kept.`, { isError: true, action });
}

async function main(): Promise<void> {
  const [worker, roms] = await Promise.all([globalThis.startedWorker, allIn("roms")]);
  const client = connectTo(worker);
  const computer = new Computer(client);
  const starting = computer.start(roms);
  const screen = new Screen(client, byId("screen"));
  new OnScreenKeys(client, screen.fingers, byId("keys"));
  await starting;
  const first = firstProgram(computer);
  await computer.need(first.program.machine, first.program.mediaSet);
  // The editor takes a while to make, and nothing is drawn meanwhile.
  await screen.firstPicture;

  const { addTools } = await import("./tools");
  await addTools(client, computer, screen, first);
}

// Whatever the user has asked for and has failed ends up here, so that nothing fails in silence.
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  showError(event.reason);
});
main().catch(showFailure);
