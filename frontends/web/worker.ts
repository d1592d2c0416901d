// The machine's thread. The first message is the compiled module, and the rest are requests.

import { Core, plainTimer, type Timer } from "../wasm/core";
import { type FromCore, messageOf, type ToCore } from "../wasm/protocol";

// Browsers stretch a timeout to 4 ms, which would cost a machine that goes flat out a fifth of its time.
const channel = new MessageChannel();
const timer: Timer = (callback, milliseconds) => {
  if (milliseconds > 0) return plainTimer(callback, milliseconds);
  channel.port1.onmessage = callback;
  channel.port2.postMessage(null);
  return () => (channel.port1.onmessage = null);
};

function send(message: FromCore): void {
  postMessage(message, { transfer: [message.data.buffer] });
}

onmessage = ({ data: module }: MessageEvent<WebAssembly.Module>) => {
  const starting = Core.start(module, send, timer);
  starting.catch((error) => send({ event: "crash", body: { text: messageOf(error) }, data: new Uint8Array() }));
  onmessage = ({ data }: MessageEvent<ToCore>) => void starting.then((core) => core.receive(data));
};
