// Runs a listing on the WebAssembly build, as for timing it: node build/node/run.js MACHINE FILE

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startHere } from "./core";
import { imageOf } from "./image";
import { messageOf } from "./protocol";

async function run([machine, program]: string[]): Promise<void> {
  if (machine === undefined || program === undefined) throw new Error("usage: node run.js MACHINE FILE");
  const { client } = await startHere(readFileSync(join(__dirname, "../web/polybasic.wasm")));
  await client.request("put", { path: program }, imageOf(readFileSync(program)));
  const { output, end, error } = await client.request("headless", { machine, program });
  process.stdout.write(output);
  if (end !== "finished") throw new Error(error || end);
}

run(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
