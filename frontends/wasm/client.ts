import type { Bytes, Events, FromCore, Requests, ToCore } from "./protocol";

type Listener<Name extends keyof Events> = (body: Events[Name], data: Bytes) => void;
export type Reply<Name extends keyof Requests> = Requests[Name][1] & { data: Bytes };

/** The module as its users see it, wherever it runs. Requests are served in the order in which they are made. */
export class Client {
  private lastId = 0;
  private readonly awaited = new Map<number, { resolve(reply: unknown): void; reject(error: Error): void }>();
  private readonly listeners = new Map<keyof Events, Set<Listener<never>>>();

  constructor(private readonly post: (message: ToCore) => void) {}

  request<Name extends keyof Requests>(request: Name, body: Requests[Name][0], data?: Bytes): Promise<Reply<Name>> {
    return new Promise((resolve, reject) => {
      this.awaited.set(++this.lastId, { resolve, reject });
      this.post({ id: this.lastId, request, body, data });
    });
  }

  /** For a request whose failure does not matter, as when a key is lifted while no machine is on. */
  tell<Name extends keyof Requests>(request: Name, body: Requests[Name][0]): void {
    this.request(request, body).catch(() => undefined);
  }

  /** Gives what ends the listening. */
  on<Name extends keyof Events>(event: Name, listener: Listener<Name>): () => void {
    const listeners = this.listeners.get(event) ?? new Set();
    this.listeners.set(event, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  receive(message: FromCore): void {
    if ("event" in message) {
      for (const listener of this.listeners.get(message.event) ?? []) listener(message.body as never, message.data);
      return;
    }
    const awaited = this.awaited.get(message.id);
    this.awaited.delete(message.id);
    if (message.error === undefined) awaited?.resolve({ ...(message.body as object), data: message.data });
    else awaited?.reject(new Error(message.error));
  }
}
