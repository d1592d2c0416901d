import type { Client } from "../../wasm/client";
import { element, setText } from "../dom";
import { Display } from "./display";
import { Fingers } from "./fingers";
import { followGamepads } from "./gamepads";
import { Keyboard } from "./keyboard";

/** The machine's picture, which takes its keys, and its text for screen readers. The extension's panel has one too. */
export class Screen {
  readonly fingers: Fingers;
  readonly keyboard: Keyboard;
  /** Settles once it has been drawn, or would have been if the tab were shown. */
  readonly firstPicture: Promise<void>;
  private readonly area = element("textarea", {
    "aria-label": "The machine's keyboard. Tab leaves it",
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
    // A phone's own keyboard would cover the picture.
    inputmode: "none",
  });

  constructor(client: Client, frame: HTMLElement) {
    const canvas = element("canvas", { role: "img", "aria-label": "The machine's picture" });
    const text = element("pre", {
      id: "screen-text",
      class: "unseen",
      role: "region",
      "aria-label": "The screen's text",
    });
    const news = element("div", { class: "unseen", "aria-live": "polite" });
    frame.append(canvas, this.area, text, news);

    const display = new Display(canvas);
    client.on("picture", (size, rgba) => {
      display.show(size, rgba);
      // The border goes on to the edges of the frame.
      frame.style.backgroundColor = `rgb(${rgba.subarray(0, 3).join(" ")})`;
    });
    this.firstPicture = firstPictureOf(client);
    client.on("text", ({ rows }) => setText(text, rows.map((row) => row.trimEnd()).join("\n")));
    announceNewRows(text, news);
    this.fingers = new Fingers(client);
    this.keyboard = new Keyboard(client, this.fingers, this.area);
    followGamepads(this.fingers);
  }

  focus(): void {
    this.area.focus({ preventScroll: true });
    this.area.parentElement?.scrollIntoView({ block: "nearest" });
  }
}

function firstPictureOf(client: Client): Promise<void> {
  const patienceMilliseconds = 100;
  return new Promise((resolve) => {
    const stopListening = client.on("picture", () => {
      stopListening();
      setTimeout(resolve, patienceMilliseconds);
      requestAnimationFrame(() => {
        performance.mark("first picture");
        setTimeout(resolve);
      });
    });
  });
}

/** Only once the screen has come to rest, since a game would never let a screen reader finish. */
function announceNewRows(text: HTMLElement, news: HTMLElement): void {
  const restMilliseconds = 700;
  let announced: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const announce = () => {
    const rows = text.textContent.split("\n");
    const isNew = (row: string) => {
      const index = announced.indexOf(row);
      if (index >= 0) announced.splice(index, 1);
      return index < 0 && row !== "";
    };
    news.textContent = rows.filter(isNew).join("\n");
    announced = rows;
  };
  new MutationObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(announce, restMilliseconds);
  }).observe(text, { childList: true });
}
