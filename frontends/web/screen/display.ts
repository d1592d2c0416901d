import type { Bytes, PictureSize } from "../../wasm/protocol";

/** Shows pictures in a canvas, in their true shape. The style sheet sizes it by the `--shape` that it is given. */
export class Display {
  private readonly source = document.createElement("canvas");
  private waiting?: { size: PictureSize; rgba: Bytes };

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Of several between two frames of the host, the last is drawn. */
  show(size: PictureSize, rgba: Bytes): void {
    if (!this.waiting) requestAnimationFrame(() => this.draw());
    this.waiting = { size, rgba };
  }

  private draw(): void {
    const { source, canvas, waiting } = this;
    this.waiting = undefined;
    if (!waiting || waiting.rgba.length === 0) return;
    const { width, height, pixelAspect } = waiting.size;
    canvas.style.setProperty("--shape", String((width * pixelAspect) / height));
    resize(source, width, height);
    source.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(waiting.rgba.buffer), width), 0, 0);

    // Whole multiples keep the pixels even and sharp; the browser then smooths only their edges.
    const multiple = (shown: number, own: number) => Math.min(Math.ceil((shown * devicePixelRatio) / own), 4) || 1;
    resize(canvas, width * multiple(canvas.clientWidth, width), height * multiple(canvas.clientHeight, height));
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(source, 0, 0, canvas.width, canvas.height);
  }
}

function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
