// What the tests share. They run from the root of the project.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import type { TestContext } from "node:test";
import { type Browser, chromium } from "playwright-core";
import type { Client } from "../../frontends/wasm/client";
import { startHere } from "../../frontends/wasm/core";

export async function startModule(context: TestContext): Promise<Client> {
  const { client, core } = await startHere(readFileSync("build/web/polybasic.wasm"));
  context.after(() => core.stop());
  return client;
}

export function startChromium(): Promise<Browser> {
  const onPath = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  return chromium.launch({
    executablePath: process.env.POLYBASIC_CHROMIUM ?? onPath,
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** Tries until the check throws nothing. */
export async function eventually<Result>(check: () => Result, seconds = 30): Promise<Awaited<Result>> {
  for (const deadline = Date.now() + 1000 * seconds; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export function scratchFolder(context: TestContext): string {
  const folder = mkdtempSync(join(tmpdir(), "polybasic-"));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

const program = process.env.POLYBASIC_PROGRAM ?? "build/polybasic";
export const needsDesktop = { skip: !existsSync(program) && `${program} has not been built; scripts/test does that` };

/** What the desktop program prints. */
export function desktop(words: string[], input = ""): string {
  return execFileSync(program, words, { input, encoding: "utf8", stdio: "pipe" });
}

export const romPaths = (process.env.POLYBASIC_ROMS?.split(":") ?? [])
  .filter(existsSync)
  .flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? join(folder, entry.name) : [])),
  );
export const needsRoms = { skip: romPaths.length === 0 && "POLYBASIC_ROMS names no folder of ROMs" };
