import type { Client } from "../../wasm/client";
import type { KeyPress } from "../../wasm/protocol";

/** Holds the machine's keys on behalf of the host's keys, buttons and touches, each known by any name. */
export class Fingers {
  private readonly numbers = new Map<string, number>();

  constructor(private readonly client: Client) {}

  press(finger: string, key: Omit<KeyPress, "finger">): void {
    void this.client.request("press", { ...key, finger: this.numberOf(finger) });
  }

  lift(finger: string): void {
    this.client.tell("lift", { finger: this.numberOf(finger) });
  }

  private numberOf(finger: string): number {
    const number = this.numbers.get(finger) ?? this.numbers.size;
    this.numbers.set(finger, number);
    return number;
  }
}
