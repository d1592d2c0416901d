import { byId, element, setText } from "../dom";
import type { Panel } from "./tabs";

/** The screen's text, to select and copy. */
export class TextPanel implements Panel {
  readonly title = "Text";
  readonly body = element("pre", { class: "dump" });

  refresh(): void {
    setText(this.body, byId("screen-text").textContent.trimEnd());
  }
}
