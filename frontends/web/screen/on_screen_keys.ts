import type { Client } from "../../wasm/client";
import type { KeyPress } from "../../wasm/protocol";
import { element } from "../dom";
import type { Fingers } from "./fingers";

type Page = "letters" | "capitals" | "signs" | "joystick";

const characterRows = {
  letters: ["1234567890", "qwertyuiop", 'asdfghjkl"', "zxcvbnm:"],
  capitals: ["1234567890", "QWERTYUIOP", 'ASDFGHJKL"', "ZXCVBNM:"],
  signs: ["1234567890", "+-*/=<>()^", "$%&#!?;,.'", "@[]\\|_{}"],
};
const arrows = { Left: "←", Up: "↑", Down: "↓", Right: "→" };

/** Keys for a touch screen, and for those of the machine that the host lacks. Each is down for as long as it is touched. */
export class OnScreenKeys {
  private page: Page = "letters";
  private holdsControl = false;

  constructor(
    client: Client,
    private readonly fingers: Fingers,
    private readonly board: HTMLElement,
  ) {
    // The machine keeps the host's keyboard, and a long touch opens no menu.
    for (const event of ["mousedown", "contextmenu"]) board.addEventListener(event, (each) => each.preventDefault());
    client.on("machine", () => this.draw());
  }

  private draw(): void {
    const focused = [...this.board.querySelectorAll("button")].findIndex((key) => key === document.activeElement);
    this.board.replaceChildren(...(this.page === "joystick" ? this.joystick() : this.keyboard(this.page)));
    const keys = this.board.querySelectorAll("button");
    if (focused >= 0) (keys[focused] ?? keys[0])?.focus();
  }

  private keyboard(page: keyof typeof characterRows): HTMLElement[] {
    const rows = characterRows[page].map((row) => [...row].map((text) => this.key(text, { text })));
    rows.at(-1)?.unshift(this.pageKey("⇧", "Capitals", "capitals"));
    rows.at(-1)?.push(this.key("⌫", { name: "Backspace" }));
    const control = this.switchKey("Ctrl", "Ctrl", this.holdsControl, () => (this.holdsControl = !this.holdsControl));
    const moves = Object.entries(arrows).map(([name, sign]) => this.key(sign, { name }));
    rows.unshift([this.key("Esc", { name: "Escape" }), this.key("Tab", { name: "Tab" }), control, ...moves]);
    rows.push([
      this.pageKey("+=$", "Signs", "signs"),
      this.pageKey("Pad", "Joystick", "joystick"),
      this.key("Space", { text: " " }, "widest"),
      this.key("Return", { name: "Return" }, "wide"),
    ]);
    return rows.map((keys) => element("div", { class: "key-row" }, ...keys));
  }

  private joystick(): HTMLElement[] {
    const part = (label: string, name: string) =>
      this.key(label, { name: `Pad ${name}`, byPosition: true }, name.toLowerCase());
    const parts = [...Object.entries(arrows).map(([name, sign]) => part(sign, name)), part("A", "A"), part("B", "B")];
    const others = [
      this.pageKey("Keys", "Keys", "letters"),
      this.key("Space", { text: " " }),
      this.key("Return", { name: "Return" }),
    ];
    return [element("div", { class: "pad" }, ...parts), element("div", { class: "key-row" }, ...others)];
  }

  private pageKey(label: string, name: string, page: Page): HTMLElement {
    return this.switchKey(label, name, this.page === page, () => (this.page = this.page === page ? "letters" : page));
  }

  private switchKey(label: string, name: string, isOn: boolean, change: () => void): HTMLElement {
    const click = () => (change(), this.draw());
    return element(
      "button",
      { type: "button", class: "special", "aria-label": name, "aria-pressed": String(isOn), click },
      label,
    );
  }

  private key(label: string, press: Omit<KeyPress, "finger">, className = press.name ? "special" : ""): HTMLElement {
    const finger = `on screen ${press.name ?? label}`;
    const down = () => this.fingers.press(finger, { ...press, modifiers: this.holdsControl ? ["Left Ctrl"] : [] });
    const up = () => {
      this.fingers.lift(finger);
      if (!this.holdsControl) return;
      this.holdsControl = false;
      this.draw();
    };
    const key: HTMLElement = element(
      "button",
      {
        type: "button",
        class: className,
        "aria-label": press.name,
        pointerdown: (event: PointerEvent) => (key.setPointerCapture(event.pointerId), down()),
        pointerup: up,
        pointercancel: up,
        // One that comes from the keyboard or a screen reader has had no pointer.
        click: (event: MouseEvent) => event.detail === 0 && (down(), up()),
      },
      label,
    );
    return key;
  }
}
