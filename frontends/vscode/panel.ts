// The script of the screen's panel.

import { Client } from "../wasm/client";
import { type FromCore, messageOf } from "../wasm/protocol";
import { element, setText } from "../web/dom";
import { keyModeChooser } from "../web/screen/keyboard";
import { Loudspeaker } from "../web/screen/loudspeaker";
import { Screen } from "../web/screen/screen";

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const extension = acquireVsCodeApi();
const client = new Client((message) => extension.postMessage(message));
addEventListener("message", ({ data }: MessageEvent<FromCore>) => {
  // The bytes may be a part of a larger buffer.
  client.receive({ ...data, data: new Uint8Array(data.data ?? []) });
  if ("event" in data && data.event === "picture") requestAnimationFrame(() => extension.postMessage("drawn"));
});

const frame = element("div", { class: "screen" });
const screen = new Screen(client, frame);
const words = element("p", { role: "status" }, "Press F5 in a BASIC program to run it here.");
const sound: HTMLInputElement = element("input", { type: "checkbox", checked: true, change: () => tellSound() });
document.body.append(
  frame,
  element("footer", {}, words, element("label", {}, sound, "Sound"), keyModeChooser(screen.keyboard)),
);

const tellSound = () =>
  client.tell("pace", { speed: 1, flatOut: false, isHeard: sound.checked && loudspeaker.isReady });
const loudspeaker = new Loudspeaker(client, tellSound);
client.on("status", ({ activity }) =>
  setText(words, activity === "paused" ? "Paused" : "Click the picture for keys and sound."),
);
addEventListener("unhandledrejection", ({ reason }) => setText(words, messageOf(reason)));
addEventListener("focus", () => document.activeElement === document.body && screen.focus());
extension.postMessage("ready");
