import type { Client } from "../../wasm/client";
import type { Machine } from "../../wasm/protocol";
import { element } from "../dom";
import type { Fingers } from "./fingers";

/** By character the user's own layout decides. By position, each key acts at once as the one in its place. */
const keyModes = { character: "Keys as typed", position: "Keys by position", joystick: "Arrows, Z, X as joystick" };
type KeyMode = keyof typeof keyModes;

const joystickParts: Record<string, string> = {
  ArrowUp: "Pad Up",
  ArrowDown: "Pad Down",
  ArrowLeft: "Pad Left",
  ArrowRight: "Pad Right",
  KeyZ: "Pad A",
  KeyX: "Pad B",
};

const otherNames: Record<string, string> = {
  Enter: "Return",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Backquote: "`",
  Comma: ",",
  Period: ".",
  Slash: "/",
  NumpadDecimal: "Keypad .",
};

/** What the profiles call the key that has this `code` or `key` in a browser. */
function profileName(code: string): string {
  return (
    otherNames[code] ??
    code
      .replace(/^(Key|Digit|Arrow)/, "")
      .replace(/^Numpad/, "Keypad ")
      .replace(/^(Shift|Control|Alt)(Left|Right)$/, "$2 $1")
      .replace("Control", "Ctrl")
  );
}

/** Gives the machine what is typed into a text area, which is there for dead keys, input methods and pasting. */
export class Keyboard {
  mode: KeyMode = "character";
  private machine?: Machine;

  constructor(
    client: Client,
    private readonly fingers: Fingers,
    private readonly area: HTMLTextAreaElement,
  ) {
    client.on("machine", (machine) => (this.machine = machine));
    area.addEventListener("keydown", (event) => {
      if (this.press(event)) event.preventDefault();
    });
    area.addEventListener("keyup", (event) => {
      // macOS does not tell of keys that go up while Command is down.
      if (event.key === "Meta") client.tell("liftAll", {});
      fingers.lift(event.code);
    });
    area.addEventListener("blur", () => client.tell("liftAll", {}));
    area.addEventListener("compositionend", () => this.typeComposed());
    area.addEventListener("input", (event) => void ((event as InputEvent).isComposing || this.typeComposed()));
    area.addEventListener("paste", (event) => {
      event.preventDefault();
      void client.request("paste", { text: event.clipboardData?.getData("text/plain") ?? "" });
    });
  }

  private typeComposed(): void {
    const text = this.area.value;
    this.area.value = "";
    if (text === "") return;
    this.fingers.press("composing", { text });
    this.fingers.lift("composing");
  }

  /** Whether the key is the machine's. Tab, the higher function keys and the usual shortcuts stay the host's. */
  private press(event: KeyboardEvent): boolean {
    const { code, key, shiftKey } = event;
    // Some hosts report AltGr as Ctrl with Alt.
    const control = event.ctrlKey && !event.altKey;
    const isHosts = key === "Tab" || /^F([5-9]|\d\d)$/.test(key) || event.metaKey || event.isComposing;
    const isShortcut = control
      ? key === "Enter" || /^[v0=+-]$/.test(key) || (shiftKey && key.length === 1)
      : shiftKey && key === "Insert";
    if (isHosts || isShortcut) return false;

    const hold = (press: Parameters<Fingers["press"]>[1]) => {
      // The machine repeats a key by itself.
      if (!event.repeat) this.fingers.press(code, press);
      return true;
    };
    const part = this.mode === "joystick" && !control ? joystickParts[code] : undefined;
    if (part !== undefined) return hold({ name: part, byPosition: true });
    if (this.mode === "position") return hold({ name: profileName(code), byPosition: true });

    const modifiers = [...(control ? ["Left Ctrl"] : []), ...(shiftKey ? ["Left Shift"] : [])];
    const isSpecial = (name: string) => this.machine?.keys.some((known) => known.name === name);
    const isText = [...key].length === 1;
    const name = [profileName(code), profileName(key)].find(isSpecial);
    if (isText && !(name?.startsWith("Keypad") ?? false))
      return hold({ text: key, modifiers: control ? modifiers : [] });
    // On a Mac, Option makes characters, as AltGr does elsewhere.
    if (key === "Alt" && navigator.userAgent.includes("Mac")) return false;
    if (key === "Shift" || key === "Control" || key === "CapsLock" || name === undefined) return false;
    return hold({ name, modifiers });
  }
}

export function keyModeChooser(keyboard: Keyboard): HTMLElement {
  const change = () => (keyboard.mode = list.value as KeyMode);
  const options = Object.entries(keyModes).map(([mode, label]) => new Option(label, mode));
  const list: HTMLSelectElement = element("select", { "aria-label": "How keys reach the machine", change }, ...options);
  return list;
}
