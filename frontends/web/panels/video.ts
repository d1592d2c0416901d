import { fromBase64 } from "../../wasm/files";
import type { PictureSize } from "../../wasm/protocol";
import type { Session } from "../debug/session";
import { element, setOptions, setText } from "../dom";
import { Display } from "../screen/display";
import type { Panel } from "./tabs";

const hint = "Point at a part to see what it is, and click for its bytes.";

/** Video memory as the programmer thinks of it: patterns, names, sprites and colours. */
export class VideoPanel implements Panel {
  readonly title = "VRAM";
  private readonly view = element("select", { "aria-label": "View" });
  private readonly words = element("p", { class: "hint" }, hint);
  private readonly canvas = element("canvas", {
    class: "view",
    role: "img",
    "aria-label": "The view of video memory",
    pointermove: (event: MouseEvent) => this.point(event),
    pointerleave: () => setText(this.words, hint),
    click: (event: MouseEvent) => this.point(event).then((reference) => reference && this.showMemory(reference)),
  });
  readonly body = element("div", {}, element("div", { class: "row" }, this.view, this.words), this.canvas);
  private readonly display = new Display(this.canvas);
  private shown?: PictureSize & { data: string };

  constructor(
    private readonly session: Session,
    private readonly showMemory: (reference: string) => unknown,
  ) {}

  async refresh(): Promise<void> {
    const { views } = await this.session.request<{ body: { views: string[] } }>("polybasic/video");
    setOptions(this.view, views);
    this.view.hidden = this.canvas.hidden = views.length === 0;
    if (views.length === 0)
      return setText(this.words, "This machine's picture is made straight from its memory; see Memory.");
    const picture = await this.session.request<{ body: PictureSize & { data: string } }>("polybasic/video", {
      view: this.view.value,
    });
    if (picture.data !== this.shown?.data) this.display.show(picture, fromBase64(picture.data));
    if (!this.canvas.matches(":hover")) setText(this.words, hint);
    this.shown = picture;
  }

  /** Gives the reference of the bytes there, if it has any. */
  private async point({ offsetX, offsetY }: MouseEvent): Promise<string | undefined> {
    if (!this.shown) return undefined;
    const within = (offset: number, shown: number, own: number) =>
      Math.max(Math.min(Math.floor((offset * own) / shown), own - 1), 0);
    const x = within(offsetX, this.canvas.clientWidth, this.shown.width);
    const y = within(offsetY, this.canvas.clientHeight, this.shown.height);
    type Spot = { body: { description: string; memoryReference?: string } };
    // The view may have changed under the pointer.
    const spot = await this.session
      .request<Spot>("polybasic/video", { view: this.view.value, x, y })
      .catch(() => undefined);
    setText(this.words, spot?.description ?? hint);
    return spot?.memoryReference;
  }
}
