import { Client } from "./client";
import { type FromCore, messageOf, type ToCore } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): number;
  free(address: number): void;
  receive(text: number, textSize: number, data: number, dataSize: number): void;
  work(): number;
}

/** Calls back after so many milliseconds, and gives what cancels that. */
export type Timer = (callback: () => void, milliseconds: number) => () => void;

export const plainTimer: Timer = (callback, milliseconds) => {
  const handle = setTimeout(callback, milliseconds);
  return () => clearTimeout(handle);
};

/** The WebAssembly module, kept working in short turns on the thread that has started it. */
export class Core {
  private exports?: Exports;
  private cancelTurn?: () => void;
  private hasTurnDue = false;
  /** Held back until the module has returned, so that a listener may send it a request. */
  private outgoing: FromCore[] = [];

  private constructor(
    private readonly send: (message: FromCore) => void,
    private readonly timer: Timer,
  ) {}

  static async start(module: WebAssembly.Module, send: (message: FromCore) => void, timer: Timer): Promise<Core> {
    const core = new Core(send, timer);
    const instance = await WebAssembly.instantiate(module, core.imports());
    core.exports = instance.exports as unknown as Exports;
    core.exports._initialize();
    // Its first turn reads the machines' profiles, for which the first request would otherwise wait.
    core.exports.work();
    return core;
  }

  receive({ data = new Uint8Array(), ...message }: ToCore): void {
    const hasAnswered = this.call((exports) => {
      const text = new TextEncoder().encode(JSON.stringify(message));
      const address = exports.malloc(text.length + data.length);
      if (address === 0) return false;
      this.bytesAt(address, text.length).set(text);
      this.bytesAt(address + text.length, data.length).set(data);
      exports.receive(address, text.length, address + text.length, data.length);
      exports.free(address);
      return true;
    });
    const error = this.exports ? "there is not enough memory for that" : "polybasic has stopped";
    if (!hasAnswered) this.send({ id: message.id, error, data: new Uint8Array() });
    if (!this.hasTurnDue) this.scheduleTurn(0);
  }

  stop(): void {
    this.cancelTurn?.();
    this.exports = undefined;
  }

  private scheduleTurn(milliseconds: number): void {
    this.hasTurnDue = true;
    this.cancelTurn = this.timer(() => {
      const started = performance.now();
      this.hasTurnDue = false;
      const rest = this.call((exports) => exports.work()) ?? -1;
      if (rest >= 0 && !this.hasTurnDue) this.scheduleTurn(Math.max(started + 1000 * rest - performance.now(), 0));
    }, milliseconds);
  }

  private call<Result>(action: (exports: Exports) => Result): Result | undefined {
    let result: Result | undefined;
    try {
      if (this.exports) result = action(this.exports);
    } catch (error) {
      this.stop();
      this.outgoing.push({ event: "crash", body: { text: messageOf(error) }, data: new Uint8Array() });
    }
    for (let next; (next = this.outgoing.shift());) this.send(next);
    return result;
  }

  private bytesAt(address: number, size: number): Uint8Array {
    return this.exports ? new Uint8Array(this.exports.memory.buffer, address, size) : new Uint8Array();
  }

  private imports(): WebAssembly.Imports {
    const send = (text: number, textSize: number, data: number, dataSize: number) => {
      const message = JSON.parse(new TextDecoder().decode(this.bytesAt(text, textSize))) as FromCore;
      this.outgoing.push({ ...message, data: this.bytesAt(data, dataSize).slice() });
    };
    return {
      env: { send, seconds: () => performance.now() / 1000, emscripten_notify_memory_growth: () => undefined },
      // The C library refers to these. There is no environment.
      wasi_snapshot_preview1: {
        environ_sizes_get: (count: number, size: number) => {
          for (const address of [count, size]) this.bytesAt(address, 4).fill(0);
          return 0;
        },
        environ_get: () => 0,
        proc_exit: (status: number) => {
          throw new Error(`it ended with status ${status}`);
        },
      },
    };
  }
}

/** The module on this thread, and a client of it. */
export async function startHere(wasm: BufferSource): Promise<{ client: Client; core: Core }> {
  const client = new Client((message) => core.receive(message));
  const core = await Core.start(await WebAssembly.compile(wasm), (message) => client.receive(message), plainTimer);
  return { client, core };
}
