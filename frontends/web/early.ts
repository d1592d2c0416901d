// Starts the worker ahead of the far larger rest of the page, so that the two get ready side by side.

declare global {
  /** It has been given the module, and takes requests. */
  var startedWorker: Promise<Worker>;
}

async function startWorker(): Promise<Worker> {
  if (location.protocol === "file:") throw new Error("browsers run it only from a web server; try scripts/web --serve");
  // Compiling as it arrives needs a server that knows the file's type.
  const compileWhole = async () => WebAssembly.compile(await (await fetch("polybasic.wasm")).arrayBuffer());
  const module = WebAssembly.compileStreaming(fetch("polybasic.wasm")).catch(compileWhole);
  const worker = new Worker("worker.js");
  const failure = new Promise<never>(
    (_, reject) => (worker.onerror = () => reject(new Error("its worker could not be loaded"))),
  );
  worker.postMessage(await Promise.race([module, failure]));
  return worker;
}

globalThis.startedWorker = startWorker();
// main.ts reports it.
globalThis.startedWorker.catch(() => undefined);

export {};
