import type { Client } from "../../wasm/client";
import type { Bytes } from "../../wasm/protocol";

/** Plays the machine's sound, and tells it how much is waiting, so that it can keep in step with the sound card. */
export class Loudspeaker {
  private context?: AudioContext;
  private endsAt = 0;

  /** `changed` is called when the browser begins or ceases to let the page be heard. */
  constructor(client: Client, changed: () => void) {
    // Browsers allow sound only after the user has done something.
    const wake = () => {
      this.context ??= Object.assign(new AudioContext({ sampleRate: 44100 }), { onstatechange: changed });
      if (this.context.state !== "running") this.context.resume().catch(() => undefined);
    };
    for (const event of ["pointerup", "keydown"]) addEventListener(event, wake, { capture: true });
    client.on("sound", ({ sampleRate, sent }, data) => {
      if (this.context) client.tell("queuedSound", { sent, queued: this.play(this.context, sampleRate, data) });
    });
  }

  get isReady(): boolean {
    return this.context?.state === "running";
  }

  /** Gives the sample pairs that are now waiting. */
  private play(context: AudioContext, sampleRate: number, data: Bytes): number {
    const samples = new Int16Array(data.buffer);
    const buffer = context.createBuffer(2, samples.length / 2, sampleRate);
    for (const side of [0, 1]) {
      const levels = buffer.getChannelData(side);
      for (let index = 0; index < levels.length; index++) levels[index] = (samples[2 * index + side] ?? 0) / 32768;
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    const startsAt = Math.max(this.endsAt, context.currentTime);
    source.start(startsAt);
    this.endsAt = startsAt + buffer.duration;
    return (this.endsAt - context.currentTime) * sampleRate;
  }
}
